package dev.headroom.server.internal.controller;

import java.util.Map;

/**
 * What a call has decided.
 *
 * @param answer for the client. The server adds {@code sequence}, {@code call}, {@code row} and
 *     {@code warnings}
 * @param change what the call has done to the controller's state
 */
public record Reply(Map<String, Object> answer, Change change) {}
