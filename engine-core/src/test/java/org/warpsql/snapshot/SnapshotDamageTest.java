package org.warpsql.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.warpsql.snapshot.SnapshotFiles.contents;
import static org.warpsql.snapshot.SnapshotFiles.restore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Answer;

/** A file is untrusted. The JVM checks every index, and closing a database checks for leaks. */
@Timeout(120)
class SnapshotDamageTest {
  private static final int SIGNATURE_BYTES = 8;
  private static final long CHAIN_FACTOR = 0x9E3779B185EBCA87L;

  /** Far more than the file's tables need, and far less than a believed length would take. */
  private static final double MEMORY_LIMIT = 32e6;

  private static final int[] EDGES = {0, 1, 2, 127, 128, 255, 65_536, Integer.MAX_VALUE, -1};

  @Test
  void findsAnyChangedByteAndAnyCut() {
    byte[] file =
        exported("CREATE TABLE t AS SELECT 1 AS a, 'x' AS b, pi() AS c; CREATE SEQUENCE s");
    try (JvmDatabase database = new JvmDatabase(MEMORY_LIMIT)) {
      database.query("CREATE TABLE kept AS SELECT 7");
      List<Answer> before = contents(database);
      for (int place = 0; place < file.length; place++) {
        byte[] changed = file.clone();
        changed[place] ^= 1;
        checkRefused(database, changed, "");
        checkRefused(database, Arrays.copyOf(file, place), "");
      }
      checkRefused(database, Arrays.copyOf(file, file.length + 1), "bytes follow its end");
      assertThat(contents(database)).isEqualTo(before);
    }
  }

  @Test
  void findsSoundBlocksInTheWrongOrder() {
    byte[] file = exported("CREATE TABLE t AS FROM (VALUES (1, 2), (2, 1))");
    List<byte[]> blocks = blocksOf(file);
    Collections.swap(blocks, 2, 4);
    byte[] swapped = sealed(blocks);
    System.arraycopy(file, file.length - Long.BYTES, swapped, file.length - Long.BYTES, Long.BYTES);
    try (JvmDatabase database = new JvmDatabase()) {
      checkRefused(database, swapped, "checksum");
    }
  }

  @Test
  void refusesANewerVersionByName() {
    byte[] file = exported("SELECT 1");
    file[SIGNATURE_BYTES - 1] = 2;
    try (JvmDatabase database = new JvmDatabase()) {
      assertThatThrownBy(() -> restore(database, file))
          .hasMessageContaining("format version 2")
          .hasFieldOrPropertyWithValue("code", ErrorCode.UNSUPPORTED);
    }
  }

  @Test
  void refusesValuesThatTheEngineWouldMisread() {
    String texts = "CREATE TABLE t AS SELECT 'n' || i FROM range(3000) r(i)";
    checkForged(texts, "n2998", "n2999", "a text twice");
    checkForged(texts, "n2998", "n29\u00c3(", "not UTF-8");
    checkForged(texts, "8n2999", "\u00c3\u00a92999", "lengths of some texts");
    checkForged("CREATE TABLE t AS SELECT '[10]'::JSON AS j", "[10]", "[10,", "type JSON");
    checkForged("CREATE TABLE t AS SELECT '12345'::BIGNUM AS n", "12345", "1e999", "exponent");
    checkForged("CREATE TABLE t AS SELECT 2::TINYINT AS n", "TINYINT", "BOOLEAN", "range");
    checkForged("CREATE TABLE t AS SELECT pi() AS n", "DOUBLE", "FLOAT4", "too many digits");
    checkForged("CREATE TABLE t AS SELECT MAP {'ab': 1, 'cd': 2} AS m", "abcd", "abab", "repeated");
    checkForged(
        "CREATE VIEW v AS SELECT 1", "CREATE VIEW v AS", "INSERT INTO v   ", "another kind");
  }

  @Test
  void takesNoMemoryForSizesThatAreOnlyClaimed() {
    byte[] file = exported("CREATE TABLE t AS SELECT 'x' AS s");
    List<byte[]> blocks = blocksOf(file);
    LittleEndian.set(blocks.get(1), 5, 1 << 30);
    LittleEndian.set(file, SIGNATURE_BYTES, 1 << 30);
    try (JvmDatabase database = new JvmDatabase()) {
      checkRefused(database, file, "ends too soon");
      checkRefused(database, sealed(blocks), "ends too soon");
      assertThat(database.engine().allocator().peakBytes()).isLessThan(100_000);
    }
  }

  @Test
  void survivesForgedFiles() throws IOException {
    fuzz(1, 600);
  }

  @Test
  @Tag("long")
  void survivesManyForgedFiles() throws IOException {
    fuzz(Integer.getInteger("warpsql.seed", 2), 15_000);
  }

  /**
   * Changes blocks and mends their checksums, so that the checks behind those are what is tested.
   */
  private static void fuzz(int seed, int rounds) throws IOException {
    List<List<byte[]>> entries =
        entriesOf(blocksOf(Files.readAllBytes(SnapshotFiles.resource("version-1.warpsql"))));
    Random random = new Random(seed);
    int accepted = 0;
    try (JvmDatabase database = new JvmDatabase(MEMORY_LIMIT)) {
      for (int round = 0; round < rounds; round++) {
        List<byte[]> blocks = new ArrayList<>(entries.get(random.nextInt(entries.size())));
        int place = random.nextInt(blocks.size());
        blocks.set(place, mutated(blocks.get(place), random));
        try {
          restore(database, sealed(blocks));
        } catch (WarpException refusal) {
          assertThat(refusal.code())
              .as("round %d: %s", round, refusal)
              .isEqualTo(ErrorCode.BAD_INPUT);
          continue;
        }
        accepted++;
        checkUsable(database);
      }
    }
    assertThat(accepted).as("files that were accepted").isBetween(rounds / 20, rounds / 2);
  }

  /** Whatever was accepted must be a database like any other: one that reads, sorts and saves. */
  private static void checkUsable(JvmDatabase database) {
    List<Answer> before = contents(database);
    for (String table : SnapshotFiles.tableNames(database)) {
      database.query("SELECT DISTINCT * FROM " + table + " ORDER BY ALL");
    }
    restore(database, SnapshotFiles.export(database));
    assertThat(contents(database)).isEqualTo(before);
  }

  private static byte[] mutated(byte[] block, Random random) {
    byte[] bytes = Arrays.copyOf(block, Math.max(1, block.length));
    int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 40));
    int edge = EDGES[random.nextInt(EDGES.length)];
    switch (random.nextInt(8)) {
      case 0, 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 2 -> bytes[at] += (byte) (random.nextBoolean() ? 1 : -1);
      case 3, 4 -> bytes[at] = (byte) edge;
      case 5 -> bytes[at] = bytes[random.nextInt(bytes.length)];
      case 6 -> {
        for (int index = 0; index < 4 && at + index < bytes.length; index++) {
          bytes[at + index] = (byte) (edge >> 8 * index);
        }
      }
      default -> bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length + 8));
    }
    return bytes;
  }

  /** Groups the blocks by the entry that they belong to. Each group is a file of its own. */
  private static List<List<byte[]>> entriesOf(List<byte[]> blocks) {
    List<List<byte[]>> entries = new ArrayList<>();
    for (byte[] block : blocks) {
      String text = new String(block, StandardCharsets.ISO_8859_1);
      if (text.matches("(?s).\0\0\0(SCHEMA|TYPE|SEQUENCE|MACRO|VIEW|TABLE).*")) {
        entries.add(new ArrayList<>());
      }
      entries.get(entries.size() - 1).add(block);
    }
    // An entry is picked the more often the more blocks it has.
    return entries.stream()
        .flatMap(entry -> Collections.nCopies(1 + entry.size() / 4, entry).stream())
        .toList();
  }

  private static void checkForged(String sql, String from, String to, String mention) {
    List<byte[]> blocks = blocksOf(exported(sql));
    blocks.replaceAll(
        block ->
            new String(block, StandardCharsets.ISO_8859_1)
                .replace(from, to)
                .getBytes(StandardCharsets.ISO_8859_1));
    try (JvmDatabase database = new JvmDatabase(MEMORY_LIMIT)) {
      checkRefused(database, sealed(blocks), mention);
    }
  }

  private static void checkRefused(JvmDatabase database, byte[] file, String mention) {
    assertThatThrownBy(() -> restore(database, file))
        .hasMessageContaining(mention)
        .hasFieldOrPropertyWithValue("code", ErrorCode.BAD_INPUT);
  }

  private static byte[] exported(String sql) {
    try (JvmDatabase database = new JvmDatabase()) {
      database.query(sql);
      return SnapshotFiles.export(database);
    }
  }

  private static List<byte[]> blocksOf(byte[] file) {
    ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(SIGNATURE_BYTES);
    List<byte[]> blocks = new ArrayList<>();
    for (int length = in.getInt(); length >= 0; length = in.getInt()) {
      blocks.add(new byte[length]);
      in.position(in.position() + Long.BYTES).get(blocks.get(blocks.size() - 1));
    }
    return blocks;
  }

  /** Frames blocks as docs/format.md says. */
  private static byte[] sealed(List<byte[]> blocks) {
    int size = SIGNATURE_BYTES + 12 + blocks.stream().mapToInt(block -> 12 + block.length).sum();
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.put("WARPSQL\1".getBytes(StandardCharsets.UTF_8));
    long chain = 0;
    for (byte[] block : blocks) {
      long checksum = Checksum.xxh64(block, 0, block.length, 0);
      chain = chain * CHAIN_FACTOR + checksum;
      out.putInt(block.length).putLong(checksum).put(block);
    }
    return out.putInt(-1).putLong(chain).array();
  }
}
