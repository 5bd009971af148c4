(** Each function of global_cut.py accepts an example, and its theorem then gives the claim. *)
Require Import TheoremsGlobalCut Running.
Local Open Scope Z_scope.

(** The edges 0 -- 1, 1 -- 2 and 2 -- 0. A capacity of -1 stands for infinity. *)
Definition triangle capacities : network := {|
  nodes := 3; role _ := Inner; supply := entries [];
  arcs := 3; tail a := a; head a := Nat.modulo (S a) 3;
  has_lower a := 0 <=? entries capacities a; lower a := - entries capacities a;
  has_upper a := 0 <=? entries capacities a; upper := entries capacities |}.
Definition three := Build_lengths 3 3 3 3 3 3 3.

(** Node 1 gets 3 from node 0 directly. Then node 2 gets 1 from node 1, and 2 from node 0. *)
Example a_global_cut : global_minimum_cut (triangle [-1; 1; 2]) (members [2%nat]) 3.
Proof.
  by_running_past_shape (global_cut_is_sound three (triangle [-1; 1; 2])
    3 (members [2%nat]) 3 0 3 Z.of_nat 3 (entries [3; 1; -2])).
Qed.

Example no_finite_cut : inseparable (triangle [-1; 5; -1]) (members [O]).
Proof.
  by_running_past_shape (inseparable_is_sound three (triangle [-1; 5; -1])
    3 (members [O]) 3 Z.of_nat 3 Z.of_nat 2 (entries [0; 2])).
Qed.
