package dev.resolvent.web;

import dev.resolvent.job.Spool;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Replies that are whole before their first byte, so that a client can tell one that is cut. */
final class Replies {
  private Replies() {}

  static ResponseEntity<Object> of(String mediaType, Spool body) {
    return headers(mediaType, body).body(new InputStreamResource(body.content()));
  }

  static ResponseEntity<Object> file(String name, String mediaType, Spool body) {
    ContentDisposition disposition = ContentDisposition.inline().filename(name).build();
    return headers(mediaType, body)
        .headers(headers -> headers.setContentDisposition(disposition))
        .body(new InputStreamResource(body.content()));
  }

  private static ResponseEntity.BodyBuilder headers(String mediaType, Spool body) {
    return ResponseEntity.ok()
        .contentType(MediaType.parseMediaType(mediaType))
        .contentLength(body.size());
  }
}
