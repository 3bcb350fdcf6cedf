package dev.headroom.integration;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Marks a test that starts too many processes for a plain build. {@code .ci/run} runs it. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfEnvironmentVariable(named = "HEADROOM_THOROUGH", matches = ".+")
@interface Thorough {}
