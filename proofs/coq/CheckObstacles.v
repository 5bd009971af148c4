(** What the functions of flows.py for an infeasible network establish. *)
Require Export CheckFlows.
Require Source.

Section CheckObstacles.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).

Lemma crosses_gives inside side u v : (u < nodes N)%nat -> (v < nodes N)%nat ->
  yields (Source.crosses [flags (nodes N) inside; Bool side; Int (Z.of_nat u); Int (Z.of_nat v)])
    (fun r => r = Bool (crosses inside side u v)).
Proof. intros Hu Hv. enter. execute; unfold crosses; now rewrite Test. Qed.

Lemma is_enclosed_sound size inside side :
  true_only_if (Source.is_enclosed [net N; flags size inside; Bool side])
    (size = nodes N /\ enclosed N inside side).
Proof.
  enter. execute using (is_well_formed_returns N).
  apply (by_checking (fun v => inside v = true -> role N v = Inner)).
  { intros v Hv. execute; unfold is_source, is_sink in *; destruct (role N v); congruence. }
  intros Inner. execute.
  eapply by_checking; [|intros All; execute; split; [easy|split; [exact Inner|exact All]]].
  intros a Ha. execute using crosses_gives; split; congruence.
Qed.

Lemma shortfall_gives inside side :
  yields (Source.shortfall [net N; flags (nodes N) inside; Bool side])
    (fun r => r = Num (shortfall N inside side)).
Proof.
  enter. execute using (sum_over_gives N).
  (* The loop is reached once for each value of [side]. *)
  all: apply (by_updating Source._missing Num (fun i missing =>
    missing = signed side (supply_of N inside) - sum i (room N inside side))).
  1, 4: execute; subst side; unfold supply_of; cbn; group.
  2, 4: intros missing ->; now execute.
  all: intros a missing Ha ->; execute; cbn [sum]; generalize (sum a (room N inside side)); intros.
  all: unfold room, crosses; destruct side, (inside (tail N a)), (inside (head N a)); try easy.
  all: cbn; group.
Qed.

Lemma is_infeasible_short size inside side :
  true_only_if (Source.is_infeasible [net N; flags size inside; Bool side])
    (size = nodes N /\ enclosed N inside side /\ zero < shortfall N inside side).
Proof. enter. now execute using (is_enclosed_sound, shortfall_gives). Qed.
End CheckObstacles.

Lemma is_infeasible_in_shape {G : ordered_group} {M : product G} L N size inside side :
  true_only_if (Source.is_infeasible [any_net L N; flags size inside; Bool side])
    (in_shape L N /\ size = nodes N /\ enclosed N inside side /\ zero < shortfall N inside side).
Proof.
  by_shape No W; [|apply (is_infeasible_short N W)].
  assert (Open : true_only_if (Source.is_enclosed [any_net L N; flags size inside; Bool side]) False)
    by (enter; now execute using No).
  enter. now execute using Open.
Qed.
