(** TRUSTED. What the claims about limits on nodes mean. A negative amount runs from head to tail. *)
Require Export Spec.

Section Spec.
Context {G : ordered_group} (N : network) (has_limit : nat -> bool) (limit : nat -> num).

Definition positive_part x := when (ltb zero x) x.
Definition sent x v := sum (arcs N) (fun a =>
  when (tail N a =? v) (positive_part (x a)) + when (head N a =? v) (positive_part (opp (x a)))).
Definition received x v := sum (arcs N) (fun a =>
  when (head N a =? v) (positive_part (x a)) + when (tail N a =? v) (positive_part (opp (x a)))).
Definition load x v := if is_source N v then sent x v else received x v.
Definition within_limits x :=
  all_below (nodes N) (fun v => has_limit v = true -> load x v <= limit v).
Definition admissible x := feasible N x /\ within_limits x.

Definition limited_maximum x value :=
  admissible x /\ value_of N x = value /\ forall y, admissible y -> value_of N y <= value.
Definition limited_infeasible := forall x, ~ admissible x.
Definition limited_unbounded := forall bound, exists x, admissible x /\ bound <= value_of N x.
End Spec.
