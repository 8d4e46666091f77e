package org.warpsql.bundle.load;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSBoolean;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Int32Array;

/**
 * Java's view of a source that load/open.ts has opened, and of the parts in load/parts.ts. Optional
 * properties have getters of their own, since TeaVM does not take undefined for null.
 */
interface Input extends JSObject {
  @JSProperty
  Options getOptions();

  void start(Account account);

  /** Asks for one more part. It comes later, never during this call. */
  void next(Receiver receiver);

  /** Has the engine's extras fetched. A part with no content says that they have come. */
  void fetchExtras(Receiver receiver);

  void report(int rows, boolean last);

  void close();

  /** Opens the files that SQL names. */
  interface Opener extends JSObject {
    /** Returns a source of one part, whose URLs have the matches of each glob in its place. */
    Input list(JSArray<JSString> urls, String baseUrl);

    Input open(String url, String baseUrl, @Nullable String format, JSArray<JSObject> arguments);

    /** Returns the steps of copy/write.ts as the parts of a source. */
    Input write(JSObject file, JSObject result, String baseUrl);
  }

  /** Charges the readers' own buffers, and returns why not if it cannot. */
  @JSFunctor
  interface Account extends JSObject {
    @Nullable String charge(double bytes);
  }

  /** Takes a part. */
  @JSFunctor
  interface Receiver extends JSObject {
    void receive(Part part);
  }

  /** The checked options of a load. */
  interface Options extends JSObject {
    @JSProperty
    String getMode();

    @JSBody(script = "return this.columns === undefined ? null : this.columns;")
    @Nullable JSArray<JSString> getColumns();

    @JSProperty
    JSArray<JSString> getTypedNames();

    @JSProperty
    JSArray<JSString> getTypes();

    @JSProperty
    boolean isNestedAsJson();
  }

  /** The options for CSV, each of which is null if it is not given. */
  interface Csv extends JSObject {
    @JSBody(script = "return this.delimiter === undefined ? null : this.delimiter;")
    @Nullable String getDelimiter();

    @JSBody(script = "return this.quote === undefined ? null : this.quote;")
    @Nullable String getQuote();

    @JSBody(script = "return this.header === undefined ? null : this.header;")
    @Nullable JSBoolean getHeader();

    @JSBody(script = "return this.skip === undefined ? null : this.skip;")
    @Nullable JSNumber getSkip();

    @JSBody(script = "return this.decimal === undefined ? null : this.decimal;")
    @Nullable String getDecimal();

    @JSBody(script = "return this.dateFormat === undefined ? null : this.dateFormat;")
    @Nullable String getDateFormat();

    @JSBody(script = "return this.timestampFormat === undefined ? null : this.timestampFormat;")
    @Nullable String getTimestampFormat();

    @JSBody(script = "return this.nulls === undefined ? null : this.nulls;")
    @Nullable JSArray<JSString> getNulls();

    @JSBody(script = "return this.names === undefined ? null : this.names;")
    @Nullable JSArray<JSString> getNames();

    @JSProperty
    boolean isAllText();

    @JSProperty
    boolean isAllRows();
  }

  /** Any part. Its kind says which of the other properties it has. */
  interface Part extends JSObject {
    @JSProperty
    String getKind();

    @JSBody(script = "return this.encoding === undefined ? null : this.encoding;")
    @Nullable String getEncoding();

    @JSProperty
    Csv getCsv();

    @JSProperty
    JSObject getBytes();

    @JSProperty
    JSArray<SourceColumn> getColumns();

    @JSBody(script = "return this.groups === undefined ? null : this.groups;")
    @Nullable Groups getGroups();

    @JSProperty
    int getColumn();

    @JSBody(script = "return this.entries === undefined ? null : this.entries;")
    @Nullable Values getEntries();

    @JSProperty
    Int32Array getIndexes();

    @JSProperty
    JSArray<JSString> getUrls();

    @JSProperty
    JSArray<JSString> getWarnings();

    @JSProperty
    String getCode();

    @JSProperty
    String getMessage();
  }

  /** One column of a schema. */
  interface SourceColumn extends JSObject {
    @JSProperty
    String getName();

    @JSProperty
    String getType();

    @JSProperty
    boolean isNested();

    @JSBody(script = "return this.children === undefined ? null : this.children;")
    @Nullable JSArray<SourceColumn> getChildren();

    @JSBody(script = "return this.size || 0;")
    int getSize();

    @JSBody(script = "return this.unsupported === undefined ? null : this.unsupported;")
    @Nullable String getUnsupported();

    @JSProperty("hasNanoseconds")
    boolean hasNanoseconds();

    @JSProperty
    void setWanted(boolean wanted);

    @JSProperty
    void setAsNanoseconds(boolean asNanoseconds);
  }

  /** The row groups of a Parquet file. */
  interface Groups extends JSObject {
    @JSProperty
    JSArray<JSNumber> getRowCounts();

    @JSProperty
    JSArray<JSBoolean> getWanted();

    Part bounds(int column);

    double nullCount(int column, int group);
  }

  /** Entries, in one of several forms. */
  interface Values extends JSObject {
    @JSProperty
    String getForm();

    @JSProperty
    JSObject getValues();

    @JSProperty
    Int32Array getOffsets();

    @JSProperty
    int getWidth();

    @JSProperty
    boolean isSigned();

    @JSProperty
    JSArray<JSArray<Part>> getChildren();
  }
}
