(** TRUSTED. What the claims about matchings, closures and densest subgraphs mean.
    A set of nodes is a function that says which are in it. *)
Require Export Spec.

Section SpecSets.
Context {G : ordered_group} (N : network).

Fixpoint count (n : nat) (A : nat -> bool) :=
  match n with O => O | S k => if A k then S (count k A) else count k A end.
Definition size_of A := count (nodes N) A.
Definition subset (A B : nat -> bool) := all_below (nodes N) (fun v => A v = true -> B v = true).

(** Matching. Pair i, for i below k, joins [left i] to [right i]. The arcs are the pairs given. *)
Definition matching k (left right : nat -> nat) :=
  all_below k (fun i => exists a, (a < arcs N)%nat /\ tail N a = left i /\ head N a = right i) /\
  all_below k (fun i => all_below k (fun j =>
    left i = left j \/ right i = right j \/ left i = right j -> i = j)).
Definition maximum_matching k left right :=
  matching k left right /\ forall j l r, matching j l r -> (j <= k)%nat.
Definition vertex_cover (A : nat -> bool) :=
  all_below (arcs N) (fun a => A (tail N a) = true \/ A (head N a) = true).

(** A lies in one side, and outnumbers its partners by as many as k pairs leave out of that side.
    [own] gives an arc's end on that side, and [far] the other. *)
Definition hall_set (own far : nat -> nat) side k A := subset A side /\ exists partners,
  all_below (nodes N) (fun v =>
    partners v = true <-> exists a, (a < arcs N)%nat /\ A (own a) = true /\ far a = v) /\
  (size_of A + k = size_of partners + size_of side)%nat.

(** Closure. An arc's tail needs its head, and a node's weight is its supply. *)
Definition closed (A : nat -> bool) :=
  all_below (arcs N) (fun a => A (tail N a) = true -> A (head N a) = true).
Definition weight_of A := sum (nodes N) (fun v => when (A v) (supply N v)).
Definition smallest_best_closure A value :=
  closed A /\ weight_of A = value /\
  forall B, closed B -> weight_of B <= value /\ (weight_of B = value -> subset A B).

(** Densest subgraph. An arc is an edge, whose weight is its upper bound.
    The densities w / j and weight / k are compared as k * w and j * weight. *)
Definition weight_within (A : nat -> bool) :=
  sum (arcs N) (fun a => when (A (tail N a) && A (head N a)) (upper N a)).
Definition largest_densest A k weight :=
  (0 < k)%nat /\ size_of A = k /\ weight_within A = weight /\
  forall B, n_times k (weight_within B) <= n_times (size_of B) weight /\
           (n_times k (weight_within B) = n_times (size_of B) weight -> subset B A).
End SpecSets.
