(** The function of cut_tree.py, run on an example that it accepts. *)
Require Import TheoremsCutTree Running.
Local Open Scope Z_scope.

(** A triangle with the capacities 3, 1 and 1, and an infinite edge from node 2 to node 3. *)
Definition kite : network := {|
  nodes := 4; role _ := Inner; supply := entries [];
  arcs := 4; tail a := nth a [0; 1; 0; 2]%nat O; head a := nth a [1; 2; 2; 3]%nat O;
  has_lower := members [0; 1; 2]%nat; lower := entries [-3; -1; -1];
  has_upper := members [0; 1; 2]%nat; upper := entries [3; 1; 1] |}.
Definition parents := entries [0; 0; 1; 2].
Definition is_finite := members [1; 2]%nat.
Definition weights := entries [0; 4; 2].
Definition far_side := members [2; 3]%nat.

Example a_cut_tree :
  cut_tree kite (fun v => Z.to_nat (parents v)) is_finite weights /\
  least_of_all kite far_side true 2.
Proof.
  by_running_past_shape (cut_tree_is_sound (right_lengths kite) kite
    4 parents 4 weights 4 is_finite 4 far_side 2 true
    4 Z.of_nat 4 (entries [1; 1; 2; 1]) 4 (members []) 5 (entries [0; 0; 3; 6; 7])
    7 (entries [0; 1; 2; 0; 1; 2; 3]) 7 (entries [3; -1; 1; -1; 1; 1; 0])).
Qed.
