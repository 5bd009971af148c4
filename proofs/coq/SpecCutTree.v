(** TRUSTED. What a cut tree claims. Each arc is an undirected edge, and a cut is a set of nodes. *)
Require Export Spec.

Section Spec.
Context {G : ordered_group} (N : network).

Definition parts (cut : nat -> bool) u v := xorb (cut u) (cut v).
Definition has_capacity cut capacity :=
  all_below (arcs N) (fun a => parts cut (tail N a) (head N a) = true -> has_upper N a = true) /\
  sum (arcs N) (fun a => when (parts cut (tail N a) (head N a)) (upper N a)) = capacity.

(** The tree hangs from node 0. Edge w joins w to its parent, and holds up the subtree of w. So it
    is on the path between two nodes just if that subtree parts them. *)
Variables (parent : nat -> nat) (is_finite : nat -> bool) (weight : nat -> num).
Fixpoint climbs steps v w :=
  (v =? w) || match steps with O => false | S k => negb (v =? 0) && climbs k (parent v) w end.
Definition subtree w v := climbs (nodes N) v w.
Definition finite_edge w := (0 < w < nodes N)%nat /\ is_finite w = true.

(** It is a tree. A finite edge weighs what its cut does. A finite cut between two nodes weighs at
    least as much as some edge on their path. So the lightest edge there makes their least cut, and
    if all are infinite then so is every cut. *)
Definition cut_tree :=
  all_below (nodes N) (fun v => (parent v < nodes N)%nat /\ subtree 0 v = true) /\
  (forall w, finite_edge w -> has_capacity (subtree w) (weight w)) /\
  forall cut capacity u v, (u < nodes N)%nat -> (v < nodes N)%nat ->
    parts cut u v = true -> has_capacity cut capacity ->
    exists w, finite_edge w /\ parts (subtree w) u v = true /\ weight w <= capacity.

(** The least cut of all. Without [has_value], every cut is infinite. *)
Definition proper cut := exists v, (v < nodes N)%nat /\ parts cut v 0 = true.
Definition least_of_all inside has_value value :=
  proper inside /\ (has_value = true -> has_capacity inside value) /\
  forall cut capacity, proper cut -> has_capacity cut capacity ->
    has_value = true /\ value <= capacity.
End Spec.
