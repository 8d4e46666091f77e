package org.warpsql.function.text;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.function.scalar.BitFunctions;
import org.warpsql.function.scalar.BitStrings;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ValueText;

/** Blobs, and the encodings between bytes, numbers and text. */
public final class ByteFunctions {
  private static final String BASE_64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  private ByteFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Bytes and encodings");
    RowFunction byteCount = row -> row.set(Texts.bytes(row, 0).length());
    registry.scalar("strlen", "The number of UTF-8 bytes.").add("VARCHAR -> BIGINT", byteCount);
    registry
        .scalar("octet_length", "The number of bytes.")
        .add("BLOB -> BIGINT", byteCount)
        .add("BIT -> BIGINT", row -> row.set(Math.ceil(BitStrings.length(row, 0) / 8.0)));
    registry
        .scalar("bit_length", "The number of bits, which in text are those of UTF-8.")
        .add("VARCHAR -> BIGINT", row -> row.set(8.0 * CodePoints.utf8Length(row.text(0))))
        .add("BIT -> BIGINT", row -> row.set(BitStrings.length(row, 0)));
    registry
        .scalar("encode", "The UTF-8 bytes.")
        .add("VARCHAR -> BLOB", row -> row.set(Texts.encode(row.text(0))));
    registry
        .scalar(
            "decode",
            "The text of UTF-8 bytes. The mode for invalid ones is `strict`, `replace` or `ignore`.")
        .mayFail()
        .add("BLOB -> VARCHAR", row -> row.set(Texts.decode(row.text(0), ErrorCode.CONVERSION)))
        .add("BLOB, VARCHAR -> VARCHAR", ByteFunctions::decodeInMode);
    digits(registry.scalar("hex to_hex", "Writes bytes or an integer in hexadecimal."), 16)
        .add("BLOB -> VARCHAR", row -> row.set(byteDigits(row.text(0), 16)));
    digits(registry.scalar("bin to_binary", "Writes bytes or an integer in binary."), 2);
    registry
        .scalar("unhex from_hex", "Reads hexadecimal bytes.")
        .mayFail()
        .add("VARCHAR -> BLOB", ByteFunctions::unhex);
    registry
        .scalar("unbin from_binary", "Reads binary bytes.")
        .mayFail()
        .add("VARCHAR -> BLOB", ByteFunctions::unbin);
    registry
        .scalar("to_base", "Writes a number in a radix from 2 to 36, with a least length.")
        .mayFail()
        .add("BIGINT, INTEGER, INTEGER? -> VARCHAR", ByteFunctions::toBase);
    registry
        .scalar("to_base64 base64", "Writes bytes in Base64.")
        .add("BLOB -> VARCHAR", ByteFunctions::toBase64);
    registry
        .scalar("from_base64", "Reads Base64.")
        .mayFail()
        .add("VARCHAR -> BLOB", ByteFunctions::fromBase64);
    registry
        .scalar("url_encode", "Escapes text for a URL.")
        .add("VARCHAR -> VARCHAR", ByteFunctions::urlEncode);
    registry
        .scalar("url_decode", "Undoes the escapes of a URL.")
        .mayFail()
        .add("VARCHAR -> VARCHAR", ByteFunctions::urlDecode);
    digest(registry.scalar("md5", "The MD5 digest, in hexadecimal."), Md5::digest);
    digest(registry.scalar("sha1", "The SHA-1 digest, in hexadecimal."), Sha::sha1);
    digest(registry.scalar("sha256", "The SHA-256 digest, in hexadecimal."), Sha::sha256);
    md5Number(registry.scalar("md5_number", "The MD5 digest, as a number."), 0, SqlType.UHUGEINT);
    md5Number(
        registry.scalar("md5_number_upper", "The first 8 bytes of the MD5 digest, as a number."),
        0,
        SqlType.UBIGINT);
    md5Number(
        registry.scalar("md5_number_lower", "The last 8 bytes of the MD5 digest, as a number."),
        8,
        SqlType.UBIGINT);
    registry
        .scalar("hash", "DuckDB's hash of the arguments, which is not fit for cryptography.")
        .seeingNulls()
        .bind("any... -> UBIGINT", Hashes::bind);
  }

  private static void digest(Scalar function, UnaryOperator<String> algorithm) {
    RowFunction logic =
        row -> row.set(Letters.lower(byteDigits(algorithm.apply(Texts.bytes(row, 0)), 16)));
    function.add("VARCHAR -> VARCHAR", logic).add("BLOB -> VARCHAR", logic);
  }

  /** The least significant byte comes first. */
  private static void md5Number(Scalar function, int start, SqlType type) {
    int end = start + type.kind().integerBits() / Byte.SIZE;
    RowFunction logic =
        row -> {
          String part = Md5.digest(Texts.bytes(row, 0)).substring(start, end);
          row.setChecked(
              new BigInteger(byteDigits(new StringBuilder(part).reverse().toString(), 16), 16),
              "md5");
        };
    function.add("VARCHAR -> " + type, logic).add("BLOB -> " + type, logic);
  }

  /** Each byte that is no part of a valid character becomes a question mark, or is dropped. */
  private static void decodeInMode(Row row) {
    String mode = Letters.lower(row.text(1));
    boolean repairs = mode.equals("replace") || mode.equals("ignore");
    String bytes =
        repairs ? Texts.repair(row.text(0), mode.equals("replace") ? "?" : "") : row.text(0);
    row.set(Texts.decode(bytes, ErrorCode.CONVERSION));
  }

  private static void unbin(Row row) {
    String digits = row.text(0);
    StringBuilder bytes = new StringBuilder();
    int value = 0;
    for (int index = 0; index < digits.length(); index++) {
      int bit = TextCursor.digitValue(digits.charAt(index), 2);
      if (bit < 0) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, "'" + digits + "' has other digits than 0 and 1");
      }
      value = 2 * value + bit;
      if ((digits.length() - index) % 8 == 1) {
        bytes.append((char) value);
        value = 0;
      }
    }
    row.set(bytes.toString());
  }

  private static Scalar digits(Scalar function, int radix) {
    RowFunction ofInteger =
        row -> row.set(Letters.upper(BitFunctions.unsigned(row, 0).toString(radix)));
    function.refuse("BIGNUM -> VARCHAR");
    return function
        .add("BIGINT -> VARCHAR", ofInteger)
        .add("UBIGINT -> VARCHAR", ofInteger)
        .add("HUGEINT -> VARCHAR", ofInteger)
        .add("UHUGEINT -> VARCHAR", ofInteger)
        .add("VARCHAR -> VARCHAR", row -> row.set(byteDigits(Texts.bytes(row, 0), radix)));
  }

  private static String byteDigits(String bytes, int radix) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < bytes.length(); index++) {
      // The extra high bit keeps the leading zeros.
      text.append(Integer.toString(0x100 | bytes.charAt(index), radix).substring(1));
    }
    return Letters.upper(text.toString());
  }

  private static void unhex(Row row) {
    String text = row.text(0);
    TextCursor cursor = new TextCursor(text.length() % 2 == 0 ? text : "0" + text);
    StringBuilder bytes = new StringBuilder();
    while (!cursor.atEnd()) {
      int value = cursor.hexByte();
      if (value < 0) {
        throw new WarpException(ErrorCode.BAD_INPUT, "'" + text + "' is not hexadecimal");
      }
      bytes.append((char) value);
    }
    row.set(bytes.toString());
  }

  private static void toBase(Row row) {
    int radix = row.integer(1);
    int length = row.argumentCount() > 2 ? row.integer(2) : 0;
    if (row.number(0) < 0 || radix < 2 || radix > 36 || length < 0 || length > Long.SIZE) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "to_base takes a number from 0, a radix of 2 to 36 and a length of 0 to 64");
    }
    String digits = Letters.upper(row.big(0).toString(radix));
    row.set("0".repeat(Math.max(0, length - digits.length())) + digits);
  }

  private static void toBase64(Row row) {
    String bytes = row.text(0);
    TextCursor cursor = new TextCursor(bytes);
    StringBuilder text = new StringBuilder();
    while (!cursor.atEnd()) {
      int left = bytes.length() - cursor.position();
      int bits = cursor.next() << 16 | cursor.next() << 8 | cursor.next();
      for (int digit = 0; digit < 4; digit++) {
        text.append(digit > left ? '=' : BASE_64.charAt((bits >> (18 - 6 * digit)) & 63));
      }
    }
    row.set(text.toString());
  }

  private static void fromBase64(Row row) {
    String text = row.text(0);
    int end = text.length() - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
    StringBuilder bytes = new StringBuilder();
    int bits = 0;
    boolean valid = text.length() % 4 == 0;
    for (int index = 0; index < end && valid; index++) {
      int digit = BASE_64.indexOf(text.charAt(index));
      valid = digit >= 0;
      bits = bits << 6 | digit;
      if (index % 4 > 0) {
        bytes.append((char) ((bits >> (6 - 2 * (index % 4))) & 0xFF));
      }
    }
    if (!valid) {
      throw new WarpException(ErrorCode.CONVERSION, "'" + text + "' is not Base64");
    }
    row.set(bytes.toString());
  }

  private static void urlEncode(Row row) {
    TextCursor cursor = new TextCursor(Texts.bytes(row, 0));
    StringBuilder text = new StringBuilder();
    while (!cursor.atEnd()) {
      char next = cursor.next();
      boolean plain = TextCursor.digitValue(next, 36) >= 0 || "-_.~".indexOf(next) >= 0;
      text.append(plain ? String.valueOf(next) : "%" + ValueText.hexByte(next));
    }
    row.set(text.toString());
  }

  private static void urlDecode(Row row) {
    TextCursor cursor = new TextCursor(Texts.bytes(row, 0));
    StringBuilder bytes = new StringBuilder();
    while (!cursor.atEnd()) {
      char next = cursor.next();
      int escaped = next == '%' ? cursor.hexByte() : -1;
      bytes.append(escaped < 0 ? next : (char) escaped);
    }
    row.set(Texts.decode(bytes.toString(), ErrorCode.BAD_INPUT));
  }
}
