package org.warpsql.storage;

import org.warpsql.memory.Allocator;

/**
 * Consecutive rows of one segment, packed in an encoding of their own until the column's is known.
 */
record Piece(Chunk chunk, int rows, Domain domain) {
  static Piece pack(Allocator allocator, Codes codes, int rows) {
    Chunk chunk = ChunkWriter.write(allocator, codes.planes, rows, codes.domain.width());
    return new Piece(chunk, rows, codes.domain);
  }

  /** Returns a copy of the codes, as one array of words for each plane. */
  int[][] unpack() {
    int[][] planes = new int[domain.planeCount()][];
    for (int plane = 0; plane < planes.length; plane++) {
      planes[plane] = new int[rows];
      chunk.plane(plane).read(0, rows, planes[plane], 0);
    }
    return planes;
  }
}
