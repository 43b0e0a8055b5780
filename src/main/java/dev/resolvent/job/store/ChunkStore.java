package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** A job's large values, streamed to and from the database in chunks. */
@Component
@Internal
public class ChunkStore {
  public static final String SUBMISSION = "submission";

  private static final int CHUNK_BYTES = 256 << 10;

  /** The most chunks in one transaction or query, so that a large job never blocks small ones. */
  private static final int BATCH = 16;

  /** The most heap that reading a part holds, beyond the values that are read. */
  public static final long READER_BYTES = (BATCH + 2L) * CHUNK_BYTES;

  private final Database database;

  ChunkStore(Database database) {
    this.database = database;
  }

  /**
   * Writes all of a part but its last batch, which the caller commits along with the job's row. A
   * part of up to 4 MB therefore needs no transaction of its own. The guard precedes each batch.
   */
  public Draft draft(String jobId, String part, List<?> values, Consumer<JdbcClient> guard) {
    Draft draft = new Draft(jobId, part, guard);
    Binary.write(values, draft);
    draft.endChunk();
    return draft;
  }

  /** A part that is removed while it is being read counts as not found. */
  public Binary.Reader open(String jobId, String part) {
    return new Binary.Reader(new SequenceInputStream(new Chunks(jobId, part)));
  }

  public long size(String jobId, String part) {
    return database.read(
        sql ->
            sql.sql(
                    "select coalesce(sum(length(data)), 0) from chunks where job_id = ? and part = ?")
                .params(jobId, part)
                .query(Long.class)
                .single());
  }

  /** Frees what a refused submission has written. During an outage that is left to expiry. */
  public void discard(String jobId) {
    if (database.isUp() || database.isEmbedded()) {
      database.orSkip(() -> database.free(sql -> prune(sql, jobId)));
    }
  }

  /** Removes the parts that the job's row does not name, or all of them if it is gone. */
  static void prune(JdbcClient sql, String jobId) {
    sql.sql(
            """
            delete from chunks where job_id = :id and not exists (
              select 1 from jobs where id = :id and part in ('submission',
                outcome_part, checkpoint_part, preview_part))\
            """)
        .param("id", jobId)
        .update();
  }

  /** A part that is being written. */
  public final class Draft extends OutputStream {
    private final String jobId;
    private final String part;
    private final Consumer<JdbcClient> guard;
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    private final List<byte[]> pending = new ArrayList<>();
    private int written;

    private Draft(String jobId, String part, Consumer<JdbcClient> guard) {
      this.jobId = jobId;
      this.part = part;
      this.guard = guard;
    }

    public long size() {
      return (long) written * CHUNK_BYTES + pending.stream().mapToLong(data -> data.length).sum();
    }

    void commit(JdbcClient sql) {
      for (byte[] data : pending) {
        sql.sql("insert into chunks values (?, ?, ?, ?)")
            .params(jobId, part, written++, data)
            .update();
      }
      pending.clear();
    }

    @Override
    public void write(int oneByte) {
      makeRoom();
      chunk.write(oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int done = 0; done < length; ) {
        makeRoom();
        int count = Math.min(length - done, CHUNK_BYTES - chunk.size());
        chunk.write(bytes, offset + done, count);
        done += count;
      }
    }

    private void makeRoom() {
      if (chunk.size() == CHUNK_BYTES) {
        endChunk();
        if (pending.size() == BATCH) {
          Stop.check();
          database.change(guard.andThen(this::commit));
        }
      }
    }

    private void endChunk() {
      pending.add(chunk.toByteArray());
      chunk.reset();
    }
  }

  /** The reader knows where its values end, so there is always one more chunk to ask for. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  private final class Chunks implements Enumeration<InputStream> {
    private final String jobId;
    private final String part;
    private final Queue<byte[]> fetched = new ArrayDeque<>();
    private int next;

    Chunks(String jobId, String part) {
      this.jobId = jobId;
      this.part = part;
    }

    @Override
    public boolean hasMoreElements() {
      return true;
    }

    @Override
    public InputStream nextElement() {
      if (fetched.isEmpty()) {
        Stop.check();
        // Many readers want only the start of a part.
        int end = next + (next == 0 ? 1 : BATCH);
        fetched.addAll(
            database.read(
                sql ->
                    sql.sql(
                            """
                            select data from chunks
                            where job_id = ? and part = ? and seq >= ? and seq < ? order by seq\
                            """)
                        .params(jobId, part, next, end)
                        .query((row, index) -> row.getBytes(1))
                        .list()));
        next = end;
      }
      if (fetched.isEmpty()) {
        throw JobException.notFound();
      }
      return new ByteArrayInputStream(fetched.remove());
    }
  }
}
