(** What the functions of flows.py for a feasible or a maximum flow establish.
    Each proof follows its code: [execute] runs up to a loop, whose invariant is then given. *)
Require Export CheckShape Cuts.
Require Source.

Section CheckFlows.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).

Lemma sum_over_gives size amounts members :
  yields (Source.sum_over [net N; numbers size amounts; flags size members])
    (fun r => r = Num (sum size (fun v => when (members v) (amounts v)))).
Proof.
  enter. execute.
  apply (by_updating Source._total Num
    (fun i total => total = sum i (fun v => when (members v) (amounts v)))).
  - now execute.
  - intros v total Hv ->. execute; cbn; rewrite Test; cbn; group.
  - intros total ->. now execute.
Qed.

Lemma net_outflows_gives x :
  yields (Source.net_outflows [net N; numbers (arcs N) x])
    (fun r => exists out, r = numbers (nodes N) out /\ forall v, out v = outflow N x v).
Proof.
  enter. execute.
  apply (by_updating Source._outflow (Fresh (nodes N)) (fun i out => forall v,
    out v = sum i (fun a => when (tail N a =? v) (x a) - when (head N a =? v) (x a)))).
  - now execute.
  - intros a out Ha SoFar. execute; intros v; cbn [sum]; rewrite <- SoFar.
    + destruct (Nat.eqb_spec (head N a) v) as [->|], (Nat.eqb_spec (tail N a) v) as [->|].
      all: cbn; group.
    + rewrite <- Test. destruct (tail N a =? v), (head N a =? v); cbn; group.
  - intros out All. execute. now exists out.
Qed.

Lemma is_within_bounds_sound x :
  true_only_if (Source.is_within_bounds [net N; numbers (arcs N) x]) (within_bounds N x).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros a Ha. execute; split; congruence.
Qed.

Lemma is_balanced_sound out :
  true_only_if (Source.is_balanced [net N; numbers (nodes N) out])
    (all_below (nodes N) (fun v => role N v = Inner -> out v = supply N v)).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros v Hv. execute; unfold is_source, is_sink in *; now destruct (role N v).
Qed.

Lemma balanced_by_outflows x out : (forall v, out v = outflow N x v) ->
  all_below (nodes N) (fun v => role N v = Inner -> out v = supply N v) -> balanced N x.
Proof. intros Outflows All v Hv. rewrite <- Outflows. now apply All. Qed.

Lemma is_feasible_sound size x :
  true_only_if (Source.is_feasible [net N; numbers size x]) (size = arcs N /\ feasible N x).
Proof.
  enter.
  execute using (is_well_formed_returns N, is_within_bounds_sound, net_outflows_gives,
                 is_balanced_sound).
  split; [easy|split; eauto using balanced_by_outflows].
Qed.

Lemma is_cut_sound size inside :
  true_only_if (Source.is_cut [net N; flags size inside]) (size = nodes N /\ cut N inside).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; split; [easy|exact All]].
  intros v Hv. execute; unfold is_source, is_sink in *; destruct (role N v); split; congruence.
Qed.

Lemma is_saturated_sound x inside :
  true_only_if (Source.is_saturated [net N; numbers (arcs N) x; flags (nodes N) inside])
    (saturated N inside x).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros a Ha. execute; split; intros; split; congruence.
Qed.

Lemma is_max_flow_tight m x n inside value :
  true_only_if (Source.is_max_flow [net N; numbers m x; flags n inside; Num value])
    (tight N x inside value).
Proof.
  enter.
  execute using (is_within_bounds_sound, net_outflows_gives, is_balanced_sound, sum_over_gives,
                 is_cut_sound, is_saturated_sound, is_well_formed_returns N).
  split; [split; eauto using balanced_by_outflows|]. split; [|easy].
  subst value. apply sum_equal. intros v _. congruence.
Qed.
End CheckFlows.

Section AnyShape.
Context {G : ordered_group} {M : product G} (L : lengths) (N : network).

Lemma is_feasible_in_shape m x :
  true_only_if (Source.is_feasible [any_net L N; numbers m x])
    (in_shape L N /\ m = arcs N /\ feasible N x).
Proof. by_shape No W; [enter; now execute using No|apply (is_feasible_sound N W)]. Qed.

Lemma is_feasible_refuses m x :
  true_only_if (Source.is_well_formed [any_net L N]) False ->
  true_only_if (Source.is_feasible [any_net L N; numbers m x]) False.
Proof. intros No. enter. now execute using No. Qed.

Lemma is_max_flow_refuses m x n inside value :
  true_only_if (Source.is_well_formed [any_net L N]) False ->
  true_only_if (Source.is_max_flow [any_net L N; numbers m x; flags n inside; Num value]) False.
Proof. intros No. enter. now execute using No. Qed.

Lemma is_max_flow_in_shape m x n inside value :
  true_only_if (Source.is_max_flow [any_net L N; numbers m x; flags n inside; Num value])
    (in_shape L N /\ tight N x inside value).
Proof. by_shape No W; [now apply is_max_flow_refuses|apply (is_max_flow_tight N W)]. Qed.
End AnyShape.
