(** TRUSTED. What it means that Ford-Fulkerson, following a script, never ends. *)
Require Export Spec.

(** A path visits [node 0], ..., [node hops]. A script takes the paths below [lead_in] once, and
    then the next [period] of them, round and round. *)
Record path := { hops : nat; node : nat -> nat }.
Definition path_of size (entry : nat -> Z) :=
  {| hops := pred size; node i := Z.to_nat (entry i) |}.
Definition script (paths : nat -> path) (lead_in period k : nat) :=
  paths (if k <? lead_in then k else lead_in + (k - lead_in) mod period)%nat.

Section Spec.
Context {G : ordered_group} {M : product G} (N : network).

(** A route leads from a source to a sink, through no other terminal and no node twice. *)
Definition route p := all_below (S (hops p)) (fun i =>
  (node p i < nodes N)%nat /\ all_below i (fun j => node p j <> node p i) /\
  is_source N (node p i) = (i =? 0) /\ is_sink N (node p i) = (i =? hops p)).

(** Away from its end u, arc a can take [residual] more if it is [limited], or else any amount. *)
Definition joins a u v := (a < arcs N)%nat /\
  (tail N a = u /\ head N a = v \/ head N a = u /\ tail N a = v).
Definition limited a u := (if tail N a =? u then has_upper N a else has_lower N a) = true.
Definition residual x a u := if tail N a =? u then upper N a - x a else x a - lower N a.

(** Between two nodes, a script takes the first of the widest arcs. *)
Definition no_wider x u a b := limited b u -> limited a u /\ residual x a u <= residual x b u.
Definition taken x u v a := joins a u v /\
  forall b, joins b u v -> no_wider x u b a /\ ((b < a)%nat -> ~ no_wider x u a b).

(** One step, from x to y: the least room on the path's arcs is positive, and is sent along them. *)
Definition sent p (arc : nat -> nat) amount a := sum (hops p) (fun i =>
  when (arc i =? a) (if tail N a =? node p i then amount else zero - amount)).
Definition augments p x y := route p /\ exists arc amount, zero < amount /\
  all_below (hops p) (fun i => taken x (node p i) (node p (S i)) (arc i) /\
    (limited (arc i) (node p i) -> amount <= residual x (arc i) (node p i))) /\
  (exists i, (i < hops p)%nat /\ limited (arc i) (node p i) /\
    residual x (arc i) (node p i) = amount) /\
  all_below (arcs N) (fun a => y a = x a + sent p arc amount a).

(** [flow k] is the flow after k steps. There is always a next, and no value reaches the bound. *)
Definition endless_run (paths : nat -> path) (flow : nat -> nat -> num) bound := forall k,
  augments (paths k) (flow k) (flow (S k)) /\ feasible N (flow k) /\ value_of N (flow k) < bound.

(** Moreover each period multiplies the distance from the limit by a factor between 0 and 1. *)
Definition diverges {R : ordered_ring G M} paths lead_in period start limit factor :=
  zero < factor /\ factor < one /\ exists flow,
  endless_run (script paths lead_in period) flow (value_of N limit) /\
  all_below (arcs N) (fun a => flow O a = start a /\ forall k, (lead_in <= k)%nat ->
    flow (k + period)%nat a - limit a = factor * (flow k a - limit a)).
End Spec.
