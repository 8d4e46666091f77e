package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Lambdas;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Words;
import org.warpsql.function.json.JsonLists;
import org.warpsql.function.json.JsonToNested;
import org.warpsql.function.nested.StructFunctions;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.SqlParser;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Binds the calls on nested values that need more than the values of their arguments. */
final class NestedCalls {
  private static final List<String> TRANSFORMS =
      Words.of("list_transform array_transform list_apply array_apply apply");
  private static final List<String> FILTERS = Words.of("list_filter array_filter filter");
  private static final List<String> REDUCTIONS = Words.of("list_reduce array_reduce reduce");
  private static final List<String> WITH_NAMES =
      Words.of("struct_pack union_value struct_insert struct_update");
  private static final List<String> SORTS =
      Words.of("list_sort array_sort list_grade_up array_grade_up grade_up");
  private static final List<String> OF_JSON =
      Words.of("json_transform from_json json_transform_strict from_json_strict");

  private final Expression.Call call;
  private final ExpressionBinder clause;
  private final List<Expression> arguments;

  private NestedCalls(Expression.Call call, ExpressionBinder clause) {
    this.call = call;
    this.clause = clause;
    this.arguments = call.arguments();
  }

  /** Returns null for any other call. */
  static @Nullable Expr bind(Expression.Call call, ExpressionBinder clause) {
    return new NestedCalls(call, clause).bind();
  }

  private @Nullable Expr bind() {
    String name = call.name();
    if (SelectList.isUnnest(call)) {
      return UnnestCall.bind(call, clause).value();
    }
    if (!call.modifiers().equals(Expression.Modifiers.NONE) || arguments.isEmpty()) {
      return null;
    }
    if (TRANSFORMS.contains(name) || FILTERS.contains(name) || REDUCTIONS.contains(name)) {
      return bindLambda();
    }
    if (WITH_NAMES.contains(name)) {
      int plain = name.equals("struct_insert") || name.equals("struct_update") ? 1 : 0;
      List<Expr> values = clause.bindAll(arguments.subList(0, plain));
      values.add(named(arguments.subList(plain, arguments.size())));
      return Functions.call(name, values);
    }
    if (SORTS.contains(name) || name.endsWith("_reverse_sort")) {
      return bindSort(SORTS.contains(name));
    }
    return OF_JSON.contains(name) && arguments.size() == 2
        ? bindFromJson(name.endsWith("strict"))
        : null;
  }

  /** Returns {@code value.name}, of a value that is not JSON. */
  static Expr field(Expr value, String name) {
    String function =
        switch (value.type().kind()) {
          case STRUCT, NULL -> "struct_extract";
          case UNION -> "union_extract";
          case MAP -> "map_extract_value";
          default ->
              throw Errors.binding(
                  "A value of type " + value.type() + " has no field \"" + name + "\"", null);
        };
    return Functions.call(function, value, Literals.string(name));
  }

  /** Returns a table's row as a struct. */
  static Expr wholeRow(Name table, ExpressionBinder at) {
    List<String> names = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (Scope.Member member : at.scope().members()) {
      if (member.belongsTo(table.parts())) {
        names.add(member.name());
        values.add(member.value());
      }
    }
    at.binder().charge(values.size());
    return StructFunctions.struct(names, values);
  }

  /**
   * Returns the fields of a struct as a table of its name, for {@code s.*}. Any other name has
   * none.
   */
  static Scope fieldsOf(Name name, ExpressionBinder clause) {
    Expr struct = clause.binder().attempt(() -> clause.bind(new Expression.Reference(name)));
    List<Scope.Member> members = new ArrayList<>();
    if (struct != null && struct.type().kind() == TypeKind.STRUCT) {
      for (Field field : struct.type().fields()) {
        members.add(
            new Scope.Member(
                name.parts(), field.name(), StructFunctions.field(struct, members.size()), false));
      }
    }
    return new Scope(members);
  }

  /** Makes a struct of arguments that have names, or are columns. */
  private Expr named(List<Expression> written) {
    List<String> names = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (Expression argument : written) {
      Expression spelled =
          argument instanceof Expression.Resolved column
              ? column.spelling()
              : clause.environment().spelled(argument);
      String name =
          spelled instanceof Expression.NamedArgument given
              ? given.name()
              : spelled instanceof Expression.Reference column ? column.name().last() : "";
      if (name.isEmpty()) {
        throw Errors.binding(
            call.name() + " takes named arguments, such as a := 1", argument.position());
      }
      names.add(name);
      values.add(
          clause.bind(
              argument instanceof Expression.NamedArgument given ? given.value() : argument));
    }
    if (names.isEmpty()) {
      throw new WarpException(ErrorCode.BAD_INPUT, call.name() + " needs a field to add");
    }
    return StructFunctions.struct(names, values);
  }

  /** The settings for ORDER BY also hold for what the call leaves unsaid. */
  private Expr bindSort(boolean takesDirection) {
    List<Expr> values = clause.bindAll(arguments);
    Boolean descending = true;
    if (takesDirection) {
      String written = values.size() > 1 ? Constants.text(values.get(1)) : null;
      descending = written == null ? null : Name.fold(written).startsWith("desc");
    }
    SortKey usual = clause.binder().sortKey(values.get(0), new Query.Order(call, descending, null));
    if (takesDirection && values.size() == 1) {
      values.add(Literals.string(usual.descending() ? "DESC" : "ASC"));
    }
    if (values.size() == (takesDirection ? 2 : 1)) {
      values.add(Literals.string(usual.nullsFirst() ? "NULLS FIRST" : "NULLS LAST"));
    }
    return Functions.call(call.name(), values);
  }

  private Expr bindFromJson(boolean strict) {
    Expr document = clause.bind(arguments.get(0));
    if (!(clause.bindConstant(arguments.get(1), "a JSON structure").value()
        instanceof String structure)) {
      return Shapes.nullOf(SqlType.NULL);
    }
    SqlType type =
        JsonToNested.typeOf(structure, name -> clause.resolve(SqlParser.parseWrittenType(name)));
    return JsonLists.transform(document, type, strict);
  }

  private Expr bindLambda() {
    boolean reduces = REDUCTIONS.contains(call.name());
    Expression.Lambda lambda = arguments.size() > 1 ? Expression.Lambda.of(arguments.get(1)) : null;
    if (lambda == null || arguments.size() > (reduces ? 3 : 2)) {
      throw Errors.binding(
          call.name() + " takes a list and a lambda, such as lambda x: x + 1", null);
    }
    Expr list = clause.bind(arguments.get(0));
    if (list.type().kind() == TypeKind.NULL) {
      return list;
    }
    if (!list.type().isList()) {
      throw Errors.binding(call.name() + " takes a list, not " + list.type(), null);
    }
    if (reduces) {
      return bindReduce(list, lambda);
    }
    SqlType element = list.type().element();
    List<SqlType> parameters = List.of(element, SqlType.BIGINT);
    list = Coercion.cast(list, SqlType.list(element));
    return FILTERS.contains(call.name())
        ? bindBody(lambda, parameters, Coercion::toBoolean).filter(list)
        : bindBody(lambda, parameters, body -> Coercion.cast(body, body.type())).transform(list);
  }

  private Expr bindReduce(Expr list, Expression.Lambda lambda) {
    List<Expr> operands = clause.bindAll(arguments.subList(2, arguments.size()));
    List<Expr> alike = new ArrayList<>(operands);
    alike.replaceAll(initial -> Shapes.nullOf(initial.type()));
    alike.add(Shapes.nullOf(list.type().element()));
    SqlType type = Coercion.commonType(alike);
    operands.replaceAll(initial -> Coercion.cast(initial, type));
    operands.add(0, Coercion.cast(list, SqlType.list(type)));
    return bindBody(lambda, List.of(type, type, SqlType.BIGINT), body -> Coercion.cast(body, type))
        .reduce(operands);
  }

  /** A parameter is found as a macro's is, and so hides a column of its name. */
  private Lambdas bindBody(
      Expression.Lambda lambda, List<SqlType> types, UnaryOperator<Expr> conversion) {
    int count = lambda.parameters().size();
    if (count > types.size() || count < types.size() - 1) {
      throw Errors.binding(
          "The lambda of "
              + call.name()
              + " takes "
              + (types.size() - 1)
              + " or "
              + types.size()
              + " parameters",
          lambda.position());
    }
    Environment outside = clause.environment();
    Map<String, MacroArgument> visible = new HashMap<>(outside.arguments());
    List<Expr.Column> parameters = new ArrayList<>();
    types.forEach(type -> parameters.add(clause.binder().newColumn("element", type)));
    for (int index = 0; index < count; index++) {
      Name name = lambda.parameters().get(index);
      Expression value =
          new Expression.Resolved(parameters.get(index), new Expression.Reference(name));
      visible.put(Name.fold(name.last()), new MacroArgument(value, SqlType.NULL, outside));
    }
    Expr body = clause.seeing(outside.withArguments(visible)).convert(lambda.body(), conversion);
    SelectState select = clause.select();
    if (clause.binder().subqueries().anyIn(List.of(body))
        || (select != null && select.readsInAggregateOrWindow(parameters))) {
      throw Errors.binding(
          "A lambda cannot hold a subquery, or give its parameter to an aggregate, a window or unnest",
          lambda.position());
    }
    return new Lambdas(parameters, body);
  }
}
