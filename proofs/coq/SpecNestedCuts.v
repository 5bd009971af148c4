(** TRUSTED. What nested cuts claim. Arcs are directed, and a negative capacity is read as zero. *)
Require Export SpecNodeCapacities.

Section Spec.
Context {G : ordered_group} {M : product G} (N : network) (slope : nat -> num) (point : num).

Definition capacity_at a := positive_part (upper N a + slope a * point).
Definition leaves (side : nat -> bool) a := side (tail N a) && negb (side (head N a)).
Definition cut_of_capacity side capacity :=
  all_below (nodes N) (fun v =>
    (role N v = Source -> side v = true) /\ (role N v = Sink -> side v = false)) /\
  all_below (arcs N) (fun a => leaves side a = true -> has_upper N a = true) /\
  sum (arcs N) (fun a => when (leaves side a) (capacity_at a)) = capacity.
Definition least_cut side value :=
  cut_of_capacity side value /\
  forall other capacity, cut_of_capacity other capacity -> value <= capacity.
End Spec.
