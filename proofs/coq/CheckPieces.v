(** What the functions of flows.py for a stretch of the parameter establish, at its two ends. *)
Require Export CheckObstacles CheckWalks.
Require Source.

Section CheckPieces.
Context {G : ordered_group} {M : product G}.
Context (K L : lengths) (First Last : network).

Lemma is_optimal_piece_tight k sizes flows n inside j values :
  true_only_if
    (Source.is_optimal_piece
       [any_net K First; any_net L Last; rows k sizes flows; flags n inside; numbers j values])
    (in_shape K First /\ in_shape L Last /\
     tight First (flows 0) inside (values 0) /\ tight Last (flows 1) inside (values 1)).
Proof.
  enter. now execute using (is_max_flow_in_shape K First, is_max_flow_in_shape L Last).
Qed.

Lemma is_infeasible_piece_short size inside side :
  true_only_if
    (Source.is_infeasible_piece [any_net K First; any_net L Last; flags size inside; Bool side])
    (in_shape K First /\ in_shape L Last /\ enclosed First inside side /\
     zero < shortfall First inside side /\ zero <= shortfall Last inside side).
Proof.
  enter. execute using (is_well_formed_sound L Last, is_infeasible_in_shape K First).
  destruct Shown as [-> W]. change (any_net _ Last) with (net Last).
  now execute using (shortfall_gives Last W).
Qed.

Lemma is_unbounded_piece_endless k sizes flows size path steps via :
  true_only_if
    (Source.is_unbounded_piece
       [any_net K First; any_net L Last; rows k sizes flows;
        integers size path; integers steps via])
    (in_shape K First /\ in_shape L Last /\
     feasible First (flows 0) /\ feasible Last (flows 1) /\ endless First path via steps).
Proof.
  enter. now execute using (is_unbounded_in_shape K First, is_feasible_in_shape L Last).
Qed.
End CheckPieces.
