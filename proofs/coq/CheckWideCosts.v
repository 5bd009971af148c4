(** What the functions of wide_costs.py establish. Each proof follows its code. *)
Require Export WideCosts CheckObstacles CheckCosts.
Require Source SourceWideCosts.

Section CheckWideCosts.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N) (S : ranges) (cost reverse : nat -> num).
Add Ring num_ring : ring_laws.

Lemma is_upper_bound_sound a given is_given is_shut : (a < arcs N)%nat ->
  true_only_if
    (SourceWideCosts.is_upper_bound [net N; Int (Z.of_nat a); Num given; Bool is_given; Bool is_shut])
    (forall x, (has_upper N a = true -> x <= upper N a) <->
               (is_given = true -> x <= given) /\ (is_shut = true -> x <= zero)).
Proof.
  intros Ha. enter. destruct is_given, is_shut, (has_upper N a) eqn:Has; execute.
  all: rewrite ?Has in *; try discriminate; intros x.
  all: repeat match goal with H : upper N _ = _ |- _ => rewrite H; clear H end.
  all: intuition (try discriminate; eauto using le_trans, lt_le).
Qed.

Lemma is_lower_bound_sound a given is_given is_shut : (a < arcs N)%nat ->
  true_only_if
    (SourceWideCosts.is_lower_bound [net N; Int (Z.of_nat a); Num given; Bool is_given; Bool is_shut])
    (forall x, (has_lower N a = true -> lower N a <= x) <->
               (is_given = true -> given <= x) /\ (is_shut = true -> zero <= x)).
Proof.
  intros Ha. enter. destruct is_given, is_shut, (has_lower N a) eqn:Has; execute.
  all: rewrite ?Has in *; try discriminate; intros x.
  all: repeat match goal with H : lower N _ = _ |- _ => rewrite H; clear H end.
  all: intuition (try discriminate; eauto using le_trans, lt_le).
Qed.

Lemma shuts_just_the_forbidden_sound B i j k l m n :
  true_only_if
    (SourceWideCosts.shuts_just_the_forbidden
       [net N; numbers i (given_lower B); numbers j (given_upper B); flags k (has_given_lower B);
        flags l (has_given_upper B); flags m (no_forward B); flags n (no_backward B)])
    (stands_for N B).
Proof.
  enter. execute using (is_well_formed_returns N).
  apply (by_checking (fun a => forall x,
    (has_lower N a = true -> lower N a <= x) /\ (has_upper N a = true -> x <= upper N a) <->
    permitted B a x)).
  - intros a Ha. execute using (is_upper_bound_sound, is_lower_bound_sound).
    intros x. unfold permitted.
    repeat match goal with H : forall _, _ <-> _ |- _ => specialize (H x) end. tauto.
  - intros All. execute. intros x. split; intros H a Ha; now apply (All a Ha), H.
Qed.

Lemma is_allowed_sound i j k l m x :
  true_only_if
    (SourceWideCosts.is_allowed [net N; numbers i (least S); numbers j (most S);
                                 flags k (has_least S); flags l (has_most S); numbers m x])
    (i = nodes N /\ j = nodes N /\ k = nodes N /\ l = nodes N /\ m = arcs N /\ allowed N S x).
Proof.
  enter. execute using (is_well_formed_returns N, is_within_bounds_sound N, net_outflows_gives N W).
  match goal with H : context [outflow] |- _ => rename H into Outflows end.
  eapply by_checking; cycle 1.
  - intros All. execute. do 5 (split; [easy|]). split; [easy|exact All].
  - intros v Hv. execute; rewrite <- Outflows.
    all: unfold is_source, is_sink in *; destruct (role N v); try easy; split; congruence.
Qed.

Lemma is_convex_sound j k :
  true_only_if (SourceWideCosts.is_convex [net N; numbers j cost; numbers k reverse])
    (j = arcs N /\ k = arcs N /\ convex N cost reverse).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; do 2 (split; [easy|]); exact All].
  intros a Ha. now execute.
Qed.

Lemma cost_either_way_gives x :
  yields (SourceWideCosts.cost_either_way
            [net N; numbers (arcs N) cost; numbers (arcs N) reverse; numbers (arcs N) x])
    (fun r => r = Num (paid_for N cost reverse x)).
Proof.
  enter. execute.
  apply (by_updating SourceWideCosts._total Num
    (fun i total => total = sum i (fun a => paid (cost a) (reverse a) (x a)))).
  - now execute.
  - intros a total Ha ->. execute; cbn [sum].
    + rewrite (paid_backward _ _ (x a)) by now apply lt_le. ring.
    + now rewrite (paid_forward _ _ (x a)).
  - intros total ->. now execute.
Qed.

Lemma no_arc_gains_sound x price :
  true_only_if
    (SourceWideCosts.no_arc_gains [net N; numbers (arcs N) cost; numbers (arcs N) reverse;
                                   numbers (arcs N) x; numbers (nodes N) price])
    (arcs_content N cost reverse price x).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros a Ha. execute; unfold rise, slope_at.
  all: split; first [now left|right; eexists; split; [|eassumption]; auto using lt_le].
Qed.

Lemma no_node_gains_sound out price q :
  true_only_if
    (SourceWideCosts.no_node_gains
       [net N; numbers (nodes N) (least S); numbers (nodes N) (most S);
        flags (nodes N) (has_least S); flags (nodes N) (has_most S);
        numbers (nodes N) out; numbers (nodes N) price; Num q])
    (nodes_content N S price q out).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros v Hv. execute; unfold is_source, is_sink in *; destruct (role N v); try easy.
  all: split; [easy|auto].
Qed.

Ltac by_lengths :=
  repeat match goal with H : ?size = _ /\ _ |- _ => is_var size; destruct H as [-> H] end.

Lemma is_cheapest_sound i j k l c r m x n price q total :
  true_only_if
    (SourceWideCosts.is_cheapest
       [net N; numbers i (least S); numbers j (most S); flags k (has_least S); flags l (has_most S);
        numbers c cost; numbers r reverse; numbers m x; numbers n price; Num q; Num total])
    (cheapest_allowed N S cost reverse x total).
Proof.
  enter. execute using is_allowed_sound. by_lengths. execute using is_convex_sound. by_lengths.
  execute using (no_arc_gains_sound, is_level_sound N, net_outflows_gives N W,
                 no_node_gains_sound, cost_either_way_gives).
  subst total. apply (content_is_cheapest N W S cost reverse price q); try easy.
  intros v Hv. cbv beta.
  match goal with H : forall v, _ = outflow N x v |- _ => rewrite <- (H v) end.
  match goal with H : nodes_content _ _ _ _ _ |- _ => exact (H v Hv) end.
Qed.

Lemma has_no_allowed_flow_sound i j k l n inside side :
  true_only_if
    (SourceWideCosts.has_no_allowed_flow
       [net N; numbers i (least S); numbers j (most S); flags k (has_least S); flags l (has_most S);
        flags n inside; Bool side])
    (none_allowed N S).
Proof.
  enter. execute using (is_infeasible_short N W).
  eapply by_checking; cycle 1.
  - intros All. execute. apply (shortfall_allows_none N W S inside side); [easy|easy|exact All].
  - intros v Hv. execute; destruct side; easy || congruence.
Qed.

Lemma is_unlimited_sound ray :
  true_only_if
    (SourceWideCosts.is_unlimited
       [net N; flags (nodes N) (has_least S); flags (nodes N) (has_most S); numbers (arcs N) ray])
    (unlimited N S ray).
Proof.
  enter. execute.
  apply (by_checking (fun a =>
    (has_lower N a = true -> zero <= ray a) /\ (has_upper N a = true -> ray a <= zero))).
  { intros a Ha. execute; split; congruence. }
  intros Arcs. execute using (net_outflows_gives N W).
  match goal with H : context [outflow] |- _ => rename H into Outflows end.
  eapply by_checking; cycle 1.
  - intros All. execute using (sum_over_gives N). split; [easy|split; [exact All|]].
    etransitivity; [|eassumption]. apply sum_equal. intros v _. now rewrite Outflows.
  - intros v Hv. execute; rewrite <- Outflows.
    all: unfold is_source, is_sink in *; destruct (role N v); try easy; split; congruence.
Qed.

Lemma has_no_cheapest_sound i j k l c r m x n ray :
  true_only_if
    (SourceWideCosts.has_no_cheapest
       [net N; numbers i (least S); numbers j (most S); flags k (has_least S); flags l (has_most S);
        numbers c cost; numbers r reverse; numbers m x; numbers n ray])
    (ever_cheaper_allowed N S cost reverse x).
Proof.
  enter. execute using is_allowed_sound. by_lengths. execute using is_convex_sound. by_lengths.
  execute using (is_unlimited_sound, cost_either_way_gives).
  now apply (ray_is_ever_cheaper N S cost reverse x ray).
Qed.
End CheckWideCosts.
