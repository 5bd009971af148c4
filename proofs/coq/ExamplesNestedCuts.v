(** The function of nested_cuts.py, run on an example that it accepts. *)
Require Import TheoremsNestedCuts Running.
Local Open Scope Z_scope.

(** A path with the capacities λ, 1 and 5. From -1 to 2, its least cut is 0, then λ, and then 1. *)
Definition path : network := {|
  nodes := 4; role v := nth v [Source; Inner; Inner; Sink] Inner; supply := entries [];
  arcs := 3; tail a := a; head a := S a;
  has_lower _ := true; lower := entries []; has_upper _ := true; upper := entries [0; 1; 5] |}.
Definition slopes := entries [1].
Definition knots := entries [-1; 0; 1; 2].
Definition ranks := entries [0; 2; 3; 3].
Definition constants := entries [0; 0; 1].
Definition rates := entries [0; 1; 0].

Example a_chain_of_cuts : forall gap point,
  (gap < 3)%nat -> knots gap <= point -> point <= knots (S gap) ->
  least_cut path slopes point (fun v => (Z.to_nat (ranks v) <=? gap)%nat)
            (constants gap + rates gap * point).
Proof.
  by_running_past_shape (nested_cuts_are_sound (right_lengths path) path
    3 slopes 4 knots 3 constants 3 rates 4 ranks 3 (entries [1; 0; 0]) 3 (entries [0; 1; 0])).
Qed.
