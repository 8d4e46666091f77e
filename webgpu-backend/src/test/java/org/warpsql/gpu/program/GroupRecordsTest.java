package org.warpsql.gpu.program;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GroupRecordsTest {
  private static final double[] WEIGHTS = {0x1p-40, 0x1p-8, 0x1p24};

  @Test
  void sumsThatNearlyCancelLeaveTheExactRest() {
    assertThat(difference(0, 0, 1, -1, -1, 0)).isEqualTo(0x1p-40);
    assertThat(difference(-1, -1, 0, 0, 0, 1)).isEqualTo(-0x1p-40);
  }

  @Test
  void equalSumsGivePositiveZero() {
    assertThat(Double.doubleToRawLongBits(difference(5, -7, 9, 5, -7, 9))).isZero();
  }

  @Test
  void anUnusedWordOfInfiniteWeightDoesNoHarm() {
    double[] weights = {0x1p1000, Double.POSITIVE_INFINITY};
    assertThat(new GroupRecords(new int[] {-1, 1, -2, 1}, 1, 4).difference(0, 0, weights))
        .isEqualTo(0x1p1000);
  }

  private static double difference(int... words) {
    return new GroupRecords(words, 1, words.length).difference(0, 0, WEIGHTS);
  }
}
