package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Name;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/**
 * The files of one {@link FileRead}, whose rows follow one another.
 *
 * @param fields the columns of them all. A file's own match them by name, and it may lack some.
 */
public record FileSet(List<Field> fields, List<Member> members) {
  /**
   * One file.
   *
   * @param name fit to show in a plan
   * @param constants the columns that its path gives, by folded name
   */
  public record Member(String name, Table table, Map<String, Expr> constants) {}

  Plan scan(Binder binder) {
    List<Plan> branches = new ArrayList<>();
    for (Member member : members) {
      Plan scan = binder.scan(member.name(), member.table());
      branches.add(member.table().fields().equals(fields) ? scan : align(scan, member, binder));
    }
    return branches.size() == 1
        ? branches.get(0)
        : new Plan.UnionAll(branches, binder.newColumns(branches.get(0).outputs()));
  }

  private Plan align(Plan scan, Member member, Binder binder) {
    Map<String, Expr> own = new HashMap<>(member.constants());
    scan.outputs().forEach(column -> own.put(Name.fold(column.name()), column));
    List<Expr> values = new ArrayList<>();
    List<Expr.Column> outputs = new ArrayList<>();
    for (Field field : fields) {
      Expr value = own.getOrDefault(Name.fold(field.name()), Shapes.nullOf(field.type()));
      values.add(Coercion.cast(value, field.type()));
      outputs.add(binder.newColumn(field.name(), field.type()));
    }
    return new Plan.Project(scan, values, outputs);
  }
}
