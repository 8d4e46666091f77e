package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.sql.Name;

/** Finds the members of scopes by name. It only grows, so the scopes of a FROM clause share it. */
final class MemberIndex {
  private final List<Scope.Member> members;
  private final Map<String, List<Integer>> placesByColumn = new HashMap<>();
  private final Map<String, List<Integer>> placesByTable = new HashMap<>();
  private int indexed;

  MemberIndex(List<Scope.Member> members) {
    this.members = new ArrayList<>(members);
  }

  int size() {
    return members.size();
  }

  void addAll(List<Scope.Member> more) {
    members.addAll(more);
  }

  List<Scope.Member> first(int count) {
    return new ArrayList<>(members.subList(0, count));
  }

  /** Returns those of the first members that a name fits, in their order. */
  List<Scope.Member> called(Name name, int count) {
    indexNewMembers();
    List<Integer> places = placesByColumn.getOrDefault(Name.fold(name.last()), List.of());
    List<String> parts = name.parts();
    if (parts.size() > 1) {
      List<Integer> ofTable =
          placesByTable.getOrDefault(Name.fold(parts.get(parts.size() - 2)), List.of());
      places = ofTable.size() < places.size() ? ofTable : places;
    }
    List<Scope.Member> found = new ArrayList<>();
    for (int place : places) {
      if (place < count && members.get(place).isCalled(name)) {
        found.add(members.get(place));
      }
    }
    return found;
  }

  private void indexNewMembers() {
    for (; indexed < members.size(); indexed++) {
      Scope.Member member = members.get(indexed);
      note(placesByColumn, member.name());
      if (!member.table().isEmpty()) {
        note(placesByTable, member.table().get(member.table().size() - 1));
      }
    }
  }

  private void note(Map<String, List<Integer>> places, String name) {
    places.computeIfAbsent(Name.fold(name), key -> new ArrayList<>(1)).add(indexed);
  }
}
