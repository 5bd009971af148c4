(** TRUSTED. What a global minimum cut is. Each arc is an undirected edge, whose capacity is
    [upper], or infinite if it has no upper bound. [side v] says whether node v is in a set. *)
Require Export Spec.

Section SpecGlobalCut.
Context {G : ordered_group}.

(** A cut has a node on each side. It severs the edges that have an end on each side. *)
Definition splits N (side : nat -> bool) :=
  exists u v, (u < nodes N)%nat /\ (v < nodes N)%nat /\ side u <> side v.
Definition severs N (side : nat -> bool) a := xorb (side (tail N a)) (side (head N a)).
Definition finite_cut N side :=
  splits N side /\ all_below (arcs N) (fun a => severs N side a = true -> has_upper N a = true).
Definition severed_capacity N side := sum (arcs N) (fun a => when (severs N side a) (upper N a)).

Definition global_minimum_cut N side value :=
  finite_cut N side /\ severed_capacity N side = value /\
  forall other, finite_cut N other -> value <= severed_capacity N other.
Definition inseparable N side := splits N side /\ forall other, ~ finite_cut N other.
End SpecGlobalCut.
