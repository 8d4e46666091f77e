package org.warpsql.function.regex;

import com.google.re2j.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.warpsql.function.cast.TextCursor;

/** Reads the parts of a pattern that match one character: literals, escapes and classes. */
final class ClassReader {
  private static final String BAD_CLASS = "invalid character class range";
  private static final String BAD_ESCAPE = "invalid escape sequence";

  private final String pattern;
  private final TextCursor cursor;
  private final boolean ignoreCase;

  ClassReader(String pattern, TextCursor cursor, boolean ignoreCase) {
    this.pattern = pattern;
    this.cursor = cursor;
    this.ignoreCase = ignoreCase;
  }

  /** Reads the next such part, and returns the characters that it matches. */
  CodePointSet read() {
    if (cursor.skip('[')) {
      return readBrackets();
    }
    CodePointSet named = readEscapedClass();
    return named != null ? named : literal(readCharacter());
  }

  /** Reads one character, with no meaning for a backslash. */
  CodePointSet readQuoted() {
    return literal(nextCodePoint());
  }

  private CodePointSet literal(int codePoint) {
    return finish(CodePointSet.of(codePoint, codePoint), false);
  }

  private CodePointSet readBrackets() {
    boolean negated = cursor.skip('^');
    CodePointSet set = new CodePointSet();
    do {
      CodePointSet named = cursor.peek() == '[' ? readPosixClass() : readEscapedClass();
      set.addAll(named != null ? named : readRange());
    } while (!cursor.skip(']'));
    return finish(set, negated);
  }

  private CodePointSet readRange() {
    int first = readCharacter();
    boolean isRange = !pattern.startsWith("-]", cursor.position()) && cursor.skip('-');
    int last = isRange ? readCharacter() : first;
    require(first <= last, BAD_CLASS);
    return CodePointSet.of(first, last);
  }

  private @Nullable CodePointSet readPosixClass() {
    int start = cursor.position();
    int end = pattern.startsWith("[:", start) ? pattern.indexOf(":]", start + 2) : -1;
    if (end < 0) {
      return null;
    }
    cursor.moveTo(start + 2);
    boolean negated = cursor.skip('^');
    CodePointSet set = NamedClasses.posix(pattern.substring(cursor.position(), end));
    cursor.moveTo(end + 2);
    return finish(set, negated);
  }

  private @Nullable CodePointSet readEscapedClass() {
    int start = cursor.position();
    char letter = cursor.skip('\\') ? cursor.next() : '\0';
    if (letter == 'p' || letter == 'P') {
      return readUnicodeClass(letter == 'P');
    }
    boolean negated = letter >= 'A' && letter <= 'Z';
    CodePointSet set = NamedClasses.perl(negated ? (char) (letter - 'A' + 'a') : letter);
    if (set == null) {
      cursor.moveTo(start);
      return null;
    }
    return finish(set, negated);
  }

  private CodePointSet readUnicodeClass(boolean negated) {
    if (!cursor.skip('{')) {
      return finish(NamedClasses.unicode(String.valueOf(cursor.next())), negated);
    }
    boolean negatedAgain = cursor.skip('^');
    StringBuilder name = new StringBuilder();
    while (!cursor.skip('}')) {
      require(cursor.peek() == '_' || TextCursor.digitValue(cursor.peek(), 36) >= 0, BAD_CLASS);
      name.append(cursor.next());
    }
    return finish(NamedClasses.unicode(name.toString()), negated != negatedAgain);
  }

  /** Cases are added before a class is negated, so that it leaves out all of them. */
  private CodePointSet finish(@Nullable CodePointSet set, boolean negated) {
    if (set == null) {
      throw new PatternSyntaxException(BAD_CLASS);
    }
    CodePointSet cased = ignoreCase ? CaseFolding.close(set) : set;
    return negated ? cased.complement() : cased;
  }

  private int readCharacter() {
    require(!cursor.atEnd(), "missing closing ]");
    if (!cursor.skip('\\')) {
      return nextCodePoint();
    }
    require(!cursor.atEnd(), "trailing backslash");
    if (TextCursor.digitValue(cursor.peek(), 8) >= 0) {
      return readOctal();
    }
    char letter = cursor.next();
    if (letter == 'x') {
      return readHexadecimal();
    }
    int control = "atnvfr".indexOf(letter);
    if (control >= 0) {
      return "\7\t\n\13\f\r".charAt(control);
    }
    require(letter < 0x80 && TextCursor.digitValue(letter, 36) < 0, BAD_ESCAPE);
    return letter;
  }

  /** A single digit other than 0 would be a reference to a group, which RE2 lacks. */
  private int readOctal() {
    int start = cursor.position();
    int value = 0;
    while (cursor.position() < start + 3 && TextCursor.digitValue(cursor.peek(), 8) >= 0) {
      value = value * 8 + (cursor.next() - '0');
    }
    require(value == 0 || cursor.position() > start + 1, BAD_ESCAPE);
    return value;
  }

  private int readHexadecimal() {
    if (!cursor.skip('{')) {
      int value = cursor.hexByte();
      require(value >= 0, BAD_ESCAPE);
      return value;
    }
    int value = 0;
    do {
      int digit = TextCursor.digitValue(cursor.next(), 16);
      value = value * 16 + digit;
      require(digit >= 0 && value <= Character.MAX_CODE_POINT, BAD_ESCAPE);
    } while (!cursor.skip('}'));
    return value;
  }

  private int nextCodePoint() {
    int codePoint = pattern.codePointAt(cursor.position());
    cursor.moveTo(cursor.position() + Character.charCount(codePoint));
    return codePoint;
  }

  private static void require(boolean valid, String fault) {
    if (!valid) {
      throw new PatternSyntaxException(fault);
    }
  }
}
