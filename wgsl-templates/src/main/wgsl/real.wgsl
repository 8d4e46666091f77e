// Double arithmetic in integers, bit for bit as IEEE 754 rounds to nearest even. Operands and
// results must be zero or normal. Any other lane gets some value, in the same number of steps.
//
// Needs: wide.wgsl.

// The value is mantissa / 2^63 * 2^(exponent - EXPONENT_BIAS). The mantissa has its top bit set and
// its low 11 bits clear, except in a zero, where it and the exponent are 0.
struct Real {
  // 0 or TOP_BIT.
  sign: vec4u,
  exponent: vec4u,
  mantissa: Wide,
}

const EXPONENT_BIAS = 1023u;

fn wide_add(left: Wide, right: Wide) -> Wide {
  let low = left.low + right.low;
  return Wide(low, left.high + right.high + vec4u(low < right.low));
}

fn wide_subtract(left: Wide, right: Wide) -> Wide {
  return Wide(left.low - right.low, left.high - right.high - vec4u(left.low < right.low));
}

fn wide_less(left: Wide, right: Wide) -> vec4<bool> {
  return select(left.high < right.high, left.low < right.low, left.high == right.high);
}

fn wide_select(when_false: Wide, when_true: Wide, test: vec4<bool>) -> Wide {
  return Wide(select(when_false.low, when_true.low, test), select(when_false.high, when_true.high, test));
}

fn is_zero(value: Wide) -> vec4<bool> {
  return (value.low | value.high) == vec4u(0u);
}

// Shifts by 0 to 63 bits.
fn shift_left(value: Wide, bits: vec4u) -> Wide {
  let within = bits % 32u;
  let low = value.low << within;
  let high = (value.high << within) | ((value.low >> vec4u(1u)) >> (31u - within));
  return wide_select(Wide(low, high), Wide(vec4u(0u), low), bits >= vec4u(32u));
}

fn shift_right(value: Wide, bits: vec4u) -> Wide {
  let within = bits % 32u;
  let high = value.high >> within;
  let low = (value.low >> within) | ((value.high << vec4u(1u)) << (31u - within));
  return wide_select(Wide(low, high), widen(high), bits >= vec4u(32u));
}

// Sets the lowest bit where the true value is a little more, so that it never rounds as a tie.
fn with_sticky_bit(value: Wide, inexact: vec4<bool>) -> Wide {
  return Wide(value.low | vec4u(inexact), value.high);
}

// Normalizes any mantissa, and rounds it to 53 bits.
fn rounded(sign: vec4u, exponent: vec4u, mantissa: Wide) -> Real {
  let low_zeros = zero_unless(mantissa.high == vec4u(0u), countLeadingZeros(mantissa.low | vec4u(1u)));
  let zeros = countLeadingZeros(mantissa.high) + low_zeros;
  let normal = shift_left(mantissa, zeros);
  let raised = wide_add(normal, widen(0x3ffu + (normal.low >> vec4u(11u)) % 2u));
  let wrapped = raised.high < normal.high;
  return Real(
    sign,
    zero_unless(!is_zero(mantissa), exponent - zeros + vec4u(wrapped)),
    Wide(raised.low & vec4u(~0x7ffu), select(raised.high, vec4u(TOP_BIT), wrapped)),
  );
}

fn real_from_integer(value: Wide) -> Real {
  return rounded(vec4u(0u), vec4u(EXPONENT_BIAS + 63u), value);
}

// A code is the double's bits, all inverted if it is negative and otherwise with the sign set.
fn real_from_code(code: Wide) -> Real {
  let sign = ~code.high & vec4u(TOP_BIT);
  let bits = wide_select(code, Wide(~code.low, ~code.high), sign != vec4u(0u));
  let exponent = (bits.high >> vec4u(20u)) & vec4u(0x7ffu);
  let fraction = shift_left(bits, vec4u(11u));
  return Real(sign, exponent, Wide(fraction.low, fraction.high | (min(exponent, vec4u(1u)) * TOP_BIT)));
}

fn code_of(value: Real) -> Wide {
  let fraction = shift_right(value.mantissa, vec4u(11u));
  let high = vec4u(TOP_BIT) | (value.exponent << vec4u(20u)) | (fraction.high & vec4u(0xfffffu));
  let negative = value.sign != vec4u(0u);
  return wide_select(Wide(fraction.low, high), Wide(~fraction.low, ~high & vec4u(~TOP_BIT)), negative);
}

fn real_add(left: Real, right: Real) -> Real {
  let right_leads = select(
    left.exponent < right.exponent,
    wide_less(left.mantissa, right.mantissa),
    left.exponent == right.exponent,
  );
  let exponent = max(left.exponent, right.exponent);
  // Both give up one bit, to make room for a carry.
  let larger = shift_right(wide_select(left.mantissa, right.mantissa, right_leads), vec4u(1u));
  let smaller = wide_select(right.mantissa, left.mantissa, right_leads);
  let distance = min(exponent - min(left.exponent, right.exponent) + 1u, vec4u(63u));
  let kept = shift_right(smaller, distance);
  let aligned = with_sticky_bit(kept, wide_less(shift_left(kept, distance), smaller));
  let sum = wide_select(wide_subtract(larger, aligned), wide_add(larger, aligned), left.sign == right.sign);
  let sign = select(select(left.sign, right.sign, right_leads), left.sign & right.sign, is_zero(sum));
  return rounded(sign, exponent + 1u, sum);
}

fn real_subtract(left: Real, right: Real) -> Real {
  return real_add(left, Real(right.sign ^ vec4u(TOP_BIT), right.exponent, right.mantissa));
}

fn real_multiply(left: Real, right: Real) -> Real {
  let left_low = widen(left.mantissa.low);
  let left_high = widen(left.mantissa.high);
  let lowest = multiply(left_low, right.mantissa.low);
  let inner = wide_add(multiply(left_high, right.mantissa.low), widen(lowest.high));
  let outer = wide_add(multiply(left_low, right.mantissa.high), widen(inner.low));
  let carried = wide_add(widen(inner.high), widen(outer.high));
  let top = wide_add(multiply(left_high, right.mantissa.high), carried);
  let product = with_sticky_bit(top, !is_zero(Wide(lowest.low, outer.low)));
  return rounded(left.sign ^ right.sign, left.exponent + right.exponent + 1u - EXPONENT_BIAS, product);
}

// Long division, to 56 binary places: those of the result, and some to round by.
fn real_divide(left: Real, right: Real) -> Real {
  let divisor = shift_right(right.mantissa, vec4u(1u));
  var rest = shift_right(left.mantissa, vec4u(1u));
  var quotient = widen(vec4u(0u));
  for (var place = 0u; place <= 56u; place++) {
    let fits = !wide_less(rest, divisor);
    rest = wide_select(rest, wide_subtract(rest, divisor), fits);
    rest = wide_add(rest, rest);
    quotient = with_sticky_bit(wide_add(quotient, quotient), fits);
  }
  let exponent = left.exponent - right.exponent + (EXPONENT_BIAS + 63u - 56u);
  return rounded(left.sign ^ right.sign, exponent, with_sticky_bit(quotient, !is_zero(rest)));
}
