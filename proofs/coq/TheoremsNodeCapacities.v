(** The theorems of node_capacities.py. Nothing is assumed of any argument. *)
Require Export Arguments SpecNodeCapacities.
Require Import CheckNodeCapacities.
Require SourceNodeCapacities.

Section AnyOrderedGroup.
Context {G : ordered_group} {M : product G} (L : lengths) (N : network).
Context (j k : nat) (limit : nat -> num) (has_limit : nat -> bool).

Theorem limited_max_flow_is_sound m flow n entered l left value :
  true_only_if
    (SourceNodeCapacities.is_limited_max_flow
       [any_net L N; numbers j limit; flags k has_limit;
        numbers m flow; flags n entered; flags l left; Num value])
    (in_shape L N /\ limited_maximum N has_limit limit flow value).
Proof.
  by_shape No W; [|now apply is_limited_max_flow_sound].
  enter. now execute using (are_limits_refuses L N).
Qed.

Theorem limited_infeasible_is_sound n entered l left has_terminals value :
  true_only_if
    (SourceNodeCapacities.is_limited_infeasible
       [any_net L N; numbers j limit; flags k has_limit;
        flags n entered; flags l left; Bool has_terminals; Num value])
    (in_shape L N /\ limited_infeasible N has_limit limit).
Proof.
  by_shape No W; [|now apply is_limited_infeasible_sound].
  enter. now execute using (are_limits_refuses L N).
Qed.

Theorem limited_unbounded_is_sound m flow n path l path_arcs :
  true_only_if
    (SourceNodeCapacities.is_limited_unbounded
       [any_net L N; numbers j limit; flags k has_limit;
        numbers m flow; integers n path; integers l path_arcs])
    (in_shape L N /\ limited_unbounded N has_limit limit).
Proof.
  by_shape No W; [|now apply is_limited_unbounded_sound].
  enter. now execute using (are_limits_refuses L N).
Qed.
End AnyOrderedGroup.
