(** The theorems of wide_costs.py. As in Theorems.v, columns may have any length. *)
Require Export Arguments SpecWideCosts.
Require Import CheckWideCosts.
Require SourceWideCosts.

Section AnyOrderedRing.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (L : lengths) (N : network) (S : ranges) (i j k l : nat).
Notation with_ranges rest := (any_net L N :: numbers i (least S) :: numbers j (most S) ::
                              flags k (has_least S) :: flags l (has_most S) :: rest).

Lemma is_allowed_refuses m x :
  misshapen L N -> true_only_if (SourceWideCosts.is_allowed (with_ranges [numbers m x])) False.
Proof. unfold misshapen. intros No. enter. now execute using No. Qed.

Theorem forbidding_is_sound B m n :
  true_only_if
    (SourceWideCosts.shuts_just_the_forbidden
       [any_net L N; numbers i (given_lower B); numbers j (given_upper B);
        flags k (has_given_lower B); flags l (has_given_upper B);
        flags m (no_forward B); flags n (no_backward B)])
    (in_shape L N /\ stands_for N B).
Proof.
  by_shape No W; [enter; now execute using No|].
  apply shuts_just_the_forbidden_sound; first [assumption|exact (given_lower B)].
Qed.

(** If [is_max_flow] accepts the flow too, then its rivals are the maximum flows. *)
Theorem wide_min_cost_is_sound c cost r reverse m flow n price level total :
  true_only_if
    (SourceWideCosts.is_cheapest (with_ranges
       [numbers c cost; numbers r reverse; numbers m flow; numbers n price; Num level; Num total]))
    (in_shape L N /\ cheapest_allowed N S cost reverse flow total).
Proof.
  by_shape No W; [enter; now execute using is_allowed_refuses|apply (is_cheapest_sound N W)].
Qed.

Theorem wide_infeasible_is_sound n inside side :
  true_only_if (SourceWideCosts.has_no_allowed_flow (with_ranges [flags n inside; Bool side]))
    (in_shape L N /\ none_allowed N S).
Proof.
  by_shape No W; [|apply (has_no_allowed_flow_sound N W)].
  assert (Open : true_only_if (Source.is_enclosed [any_net L N; flags n inside; Bool side]) False)
    by (enter; now execute using No).
  assert (Refused :
    true_only_if (Source.is_infeasible [any_net L N; flags n inside; Bool side]) False)
    by (enter; now execute using Open).
  enter. now execute using Refused.
Qed.

Theorem wide_unbounded_is_sound c cost r reverse m flow n ray :
  true_only_if
    (SourceWideCosts.has_no_cheapest
       (with_ranges [numbers c cost; numbers r reverse; numbers m flow; numbers n ray]))
    (in_shape L N /\ ever_cheaper_allowed N S cost reverse flow).
Proof.
  by_shape No W; [enter; now execute using is_allowed_refuses|apply (has_no_cheapest_sound N W)].
Qed.
End AnyOrderedRing.
