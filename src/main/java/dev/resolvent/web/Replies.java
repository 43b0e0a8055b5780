package dev.resolvent.web;

import dev.resolvent.job.Spool;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.ResponseEntity.BodyBuilder;
import tools.jackson.databind.json.JsonMapper;

/** Replies that are whole before their first byte, so that a client can tell one that is cut. */
final class Replies {
  private Replies() {}

  static ResponseEntity<Object> of(String mediaType, Spool body) {
    return send(ResponseEntity.ok(), MediaType.parseMediaType(mediaType), body);
  }

  static ResponseEntity<Object> json(Object value) {
    return json(ResponseEntity.ok(), value);
  }

  static ResponseEntity<Object> json(BodyBuilder head, Object value) {
    Spool body = Spool.of(out -> JsonMapper.shared().writeValue(out, value));
    return send(head, MediaType.APPLICATION_JSON, body);
  }

  static ResponseEntity<Object> file(ContentDisposition name, String mediaType, Spool body) {
    BodyBuilder head = ResponseEntity.ok().headers(headers -> headers.setContentDisposition(name));
    return send(head, MediaType.parseMediaType(mediaType), body);
  }

  private static ResponseEntity<Object> send(BodyBuilder head, MediaType type, Spool body) {
    return head.contentType(type)
        .contentLength(body.size())
        .body(new InputStreamResource(body.content()));
  }
}
