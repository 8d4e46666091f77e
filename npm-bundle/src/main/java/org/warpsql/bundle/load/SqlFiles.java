package org.warpsql.bundle.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.warpsql.bind.FileRead;
import org.warpsql.bundle.PlainObject;
import org.warpsql.bundle.ResultEncoder;
import org.warpsql.common.Host;
import org.warpsql.engine.FileSource;
import org.warpsql.function.StatementZone;
import org.warpsql.io.Destination;
import org.warpsql.io.FileWrite;
import org.warpsql.io.LoadOptions;
import org.warpsql.io.OpenFile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Table;

/** Opens the files that the statements of one call name, and keeps their warnings. */
public final class SqlFiles implements FileSource {
  private final Input.Opener opener;
  private final String baseUrl;
  private final Set<String> warnings = new LinkedHashSet<>();

  public SqlFiles(JSObject opener, String baseUrl) {
    this.opener = (Input.Opener) opener;
    this.baseUrl = baseUrl;
  }

  /** Returns the warnings so far as an array, each with the name of its file. */
  public JSObject warnings() {
    return Translation.array(warnings);
  }

  @Override
  public Task<List<OpenFile>> open(FileRead read, QueryContext context) {
    Feed listing = new Feed(opener.list(Translation.array(read.urls()), baseUrl), context);
    return Tasks.then(listing, part -> openAll(Translation.texts(part.getUrls()), read, context));
  }

  @Override
  public Task<Boolean> write(FileWrite file, QueryResult rows, QueryContext context) {
    PlainObject request = PlainObject.create();
    request.set("name", file.name());
    request.set("format", file.format());
    request.set("options", Translation.arguments(file.options()));
    String timeZone = StatementZone.get().name();
    return new ResultEncoder(rows, warnings(), context, Host.get().now(), timeZone)
        .then(
            result -> publish(new Feed(opener.write(request, result, baseUrl), context), context));
  }

  /** The files appear only once the caller has agreed, so a cancelled call leaves none. */
  private static Task<Boolean> publish(Feed writer, QueryContext context) {
    return Tasks.repeat(
            "", kind -> !kind.equals("ready"), kind -> writer.map(part -> part.getKind()))
        .then(ready -> context.commit(() -> true))
        .then(agreed -> writer.map(end -> true));
  }

  private Task<List<OpenFile>> openAll(List<String> urls, FileRead read, QueryContext context) {
    List<OpenFile> files = new ArrayList<>();
    return new Task<>() {
      private @Nullable Task<OpenFile> opening;

      @Override
      public @Nullable List<OpenFile> step() {
        if (opening == null) {
          Origin origin = new Origin(urls.get(files.size()), urls.size() > 1, warnings);
          opening = origin.blamed(openOne(origin, read, context));
        }
        OpenFile file = opening.step();
        if (file != null) {
          files.add(file);
          opening = null;
        }
        return files.size() == urls.size() ? files : null;
      }
    };
  }

  /** Reads a file whole, or only the footer of a Parquet file. */
  private Task<OpenFile> openOne(Origin origin, FileRead read, QueryContext context) {
    Map<String, Object> arguments = new LinkedHashMap<>(read.options());
    arguments.remove(FileRead.UNION_BY_NAME);
    arguments.remove(FileRead.HIVE_PARTITIONING);
    Input input =
        opener.open(origin.url(), baseUrl, read.format(), Translation.arguments(arguments));
    Feed feed = new Feed(input, context);
    LoadOptions options = Translation.loadOptions(input.getOptions());
    return Tasks.then(
        feed,
        first -> {
          Input.Groups groups = first.getGroups();
          if (groups != null) {
            return Tasks.done(
                new ParquetOutline(origin, feed, first, groups, options, context.memory()));
          }
          Destination destination = new Destination(context.memory(), options, null);
          Reading reading = new Reading(feed, destination);
          reading.accept(first);
          return Tasks.map(
              reading,
              table -> {
                destination.warnings().forEach(origin::warn);
                return new WholeFile(origin, context.memory().adopt(table));
              });
        });
  }

  private record WholeFile(Origin origin, Table table) implements OpenFile {
    @Override
    public String url() {
      return origin.url();
    }

    @Override
    public void warn(String warning) {
      origin.warn(warning);
    }
  }
}
