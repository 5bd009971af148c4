(** Each function of node_capacities.py, run on an example that it accepts. *)
Require Import TheoremsNodeCapacities Running.
Local Open Scope Z_scope.

(** Two arcs of no upper bound, 0 -> 1 -> 2, that each carry at least so much. *)
Definition pipe least : network := {|
  nodes := 3; role v := nth v [Source; Inner; Sink] Inner; supply := entries [];
  arcs := 2; tail a := a; head a := S a;
  has_lower _ := true; lower _ := least; has_upper _ := false; upper := entries [] |}.
Definition fine := right_lengths (pipe 0).
Definition two := entries [2; 2; 2].
Definition middle := members [1%nat].

Example a_limited_maximum : limited_maximum (pipe 0) middle two two 2.
Proof.
  by_running_past_shape (limited_max_flow_is_sound fine (pipe 0) 3 3 two middle
    2 two 3 (members [0; 1]%nat) 3 (members [O]) 2).
Qed.

Example a_flooded_node : limited_infeasible (pipe 3) middle two.
Proof.
  by_running_past_shape (limited_infeasible_is_sound fine (pipe 3) 3 3 two middle
    3 middle 3 (members []) false (-1)).
Qed.

Example a_free_path : limited_unbounded (pipe 0) (members []) two.
Proof.
  by_running_past_shape (limited_unbounded_is_sound fine (pipe 0) 3 3 two (members [])
    2 two 3 Z.of_nat 2 Z.of_nat).
Qed.
