(** What the functions of node_capacities.py establish. *)
Require Export CheckWalks NodeCuts.
Require SourceNodeCapacities.
Import Numbers Sums.
Module Code := SourceNodeCapacities.

Section CheckNodeCapacities.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).
Context (has_limit : nat -> bool) (limit : nat -> num).
Notation limits := (numbers (nodes N) limit).
Notation limited := (flags (nodes N) has_limit).

Definition load_of_arc x v a :=
  if is_source N v
  then when (tail N a =? v) (positive_part (x a)) + when (head N a =? v) (positive_part (opp (x a)))
  else when (head N a =? v) (positive_part (x a)) + when (tail N a =? v) (positive_part (opp (x a))).

Lemma node_loads_gives x :
  yields (Code.node_loads [net N; numbers (arcs N) x])
    (fun r => exists found, r = numbers (nodes N) found /\ forall v, found v = load N x v).
Proof.
  enter. execute.
  apply (by_updating Code._load (Fresh (nodes N))
    (fun i found => forall v, found v = sum i (load_of_arc x v))).
  - now execute.
  - intros a found Ha SoFar. execute; intros v; cbn [sum]; rewrite <- SoFar; unfold load_of_arc.
    all: lazymatch goal with
         | H : zero < _ |- _ => destruct (parts_of_positive _ (lt_le _ _ H)) as [-> ->]
         | H : _ <= zero |- _ => destruct (parts_of_negative _ H) as [-> ->]
         | H : zero = _ |- _ => rewrite <- H; destruct (parts_of_positive _ (le_refl zero)) as [-> ->]
         end.
    all: clear SoFar; generalize dependent (tail N a); generalize dependent (head N a); intros.
    all: repeat match goal with |- context [?u =? ?w] =>
           destruct (Nat.eqb_spec u w); [subst|]; try congruence end.
    all: destruct (is_source N v) eqn:Source; try congruence; cbn; group.
  - intros found All. execute. exists found. split; [easy|]. intros v. rewrite All.
    unfold load, load_of_arc. now destruct (is_source N v).
Qed.

Lemma is_within_limits_sound x :
  true_only_if (Code.is_within_limits [net N; limits; limited; numbers (arcs N) x])
    (within_limits N has_limit limit x).
Proof.
  enter. execute using node_loads_gives.
  eapply by_checking; [|intros All; execute; exact All].
  intros v Hv. execute; [|congruence]. intros _.
  match goal with Loads : forall v, _ = load N x v |- _ => rewrite <- Loads end. by_adding.
Qed.

Lemma is_side_sound j entered k left has_sources has_sinks :
  true_only_if
    (Code.is_side [net N; flags j entered; flags k left; Bool has_sources; Bool has_sinks])
    (j = nodes N /\ k = nodes N /\ side N entered left has_sources has_sinks).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; split; [easy|split; [easy|exact All]]].
  intros v Hv. execute; repeat split; intros; auto using eqb_prop; congruence.
Qed.

Lemma is_capacity_sound entered left has_sources has_sinks capacity :
  side N entered left has_sources has_sinks ->
  true_only_if
    (Code.is_capacity
       [net N; limits; limited; flags (nodes N) entered; flags (nodes N) left; Num capacity])
    (lets_out N has_limit limit entered left capacity).
Proof.
  intros Side. enter. execute.
  apply (by_updating Code._total Num (fun i total =>
    forall x, within_bounds N x -> sum i (along N entered left x) <= total)).
  { execute. intros. apply le_refl. }
  { intros a total Ha SoFar. destruct (W a Ha) as [Tail Head].
    destruct (Side _ Tail) as (_ & AtTail & _), (Side _ Head) as (_ & AtHead & _).
    execute; intros x Within; cbn [sum]; destruct (Within a Ha) as [Lower Upper].
    all: eapply le_trans; [apply le_add, (SoFar x Within)|]; unfold along.
    all: try specialize (Lower ltac:(assumption)); try specialize (Upper ltac:(assumption)).
    all: destruct (left (tail N a)), (left (head N a)), (entered (tail N a)), (entered (head N a));
         try discriminate; try discriminate (AtTail eq_refl); try discriminate (AtHead eq_refl).
    all: by_sign (x a); cbn; try by_adding.
    all: match goal with Forced : zero < _ |- _ => destruct Forced; eauto using le_trans end. }
  intros on_arcs Arcs. execute.
  apply (by_updating Code._total Num (fun i total => forall x, within_limits N has_limit limit x ->
    on_arcs + sum i (through N entered left x) <= total)).
  - execute. intros. cbn. by_adding.
  - intros v total Hv SoFar. destruct (Side v Hv) as (_ & Nested & _).
    execute; intros x Within; cbn [sum]; specialize (SoFar x Within); specialize (Within v Hv).
    all: cbn in Within; try specialize (Within ltac:(assumption)); unfold through at 2.
    all: destruct (left v), (entered v); try discriminate; try discriminate (Nested eq_refl).
    all: cbn; by_adding.
  - intros total Nodes. execute. subst total. intros x [[Within _] Limits].
    eapply le_trans; [apply le_add, (Arcs x Within)|auto].
Qed.

Lemma are_limits_sound j k :
  true_only_if (Code.are_limits [net N; numbers j limit; flags k has_limit])
    (j = nodes N /\ k = nodes N).
Proof. enter. now execute using (is_well_formed_returns N). Qed.

Lemma is_limited_max_flow_sound j k m x n entered l left value :
  true_only_if
    (Code.is_limited_max_flow [net N; numbers j limit; flags k has_limit;
                               numbers m x; flags n entered; flags l left; Num value])
    (limited_maximum N has_limit limit x value).
Proof.
  enter. execute using are_limits_sound. subst k.
  execute using (is_feasible_sound N W, net_outflows_gives N W, sum_over_gives N,
                 is_within_limits_sound, is_side_sound).
  match goal with H : _ /\ side _ _ _ _ _ |- _ => destruct H as [-> Side] end.
  pose proof (is_capacity_sound _ _ _ _ value Side) as Capacity. execute using Capacity.
  split; [easy|split; [|eauto using side_bounds_value]].
  subst value. apply sum_equal. intros v _. congruence.
Qed.

Lemma is_limited_infeasible_sound j k n entered l left has_terminals value :
  true_only_if
    (Code.is_limited_infeasible [net N; numbers j limit; flags k has_limit;
                                 flags n entered; flags l left; Bool has_terminals; Num value])
    (limited_infeasible N has_limit limit).
Proof.
  enter. execute using (are_limits_sound, is_side_sound). subst k.
  match goal with H : _ /\ side _ _ _ _ _ |- _ => destruct H as [-> Side] end.
  pose proof (is_capacity_sound _ _ _ _ value Side) as Capacity. execute using Capacity.
  eauto using side_is_obstacle.
Qed.

Lemma is_limited_unbounded_sound j k m x n path steps via :
  true_only_if
    (Code.is_limited_unbounded [net N; numbers j limit; flags k has_limit;
                                numbers m x; integers n path; integers steps via])
    (limited_unbounded N has_limit limit).
Proof.
  assert (Unbounded : true_only_if
    (Source.is_unbounded [net N; numbers m x; integers n path; integers steps via])
    (m = arcs N /\ feasible N x /\ endless N path via steps)).
  { destruct (is_unbounded_endless N W m x n path steps via) as [|[Yes Shown]]; [now left|].
    right. split; [easy|split; [|easy]].
    enough (Length : true_only_if
      (Source.is_unbounded [net N; numbers m x; integers n path; integers steps via]) (m = arcs N))
      by (destruct Length as [|[]]; congruence).
    clear Yes Shown. enter. execute using (is_feasible_sound N W, is_open_walk_sound N); try easy.
    all: assert (Ends := walk_has_nodes N W path via steps ltac:(easy)).
    all: destruct (Ends O), (Ends steps); lia. }
  enter. execute using (are_limits_sound, Unbounded). subst k.
  match goal with H : _ /\ endless _ _ _ _ |- _ => destruct H as [Feasible Endless] end.
  apply (by_checking (fun i => has_limit (tail N (arc_at via i)) = false /\
                               has_limit (head N (arc_at via i)) = false)).
  - intros i Hi. destruct Endless as (_ & Walk & _), (Walk i Hi) as (? & ? & _).
    unfold arc_at in *. now execute.
  - intros Avoids. execute using is_within_limits_sound.
    now apply (free_walk_is_unbounded N W has_limit limit path via x steps).
Qed.
End CheckNodeCapacities.

Lemma are_limits_refuses {G : ordered_group} {M : product G} L N j limit k has_limit :
  true_only_if (Source.is_well_formed [any_net L N]) False ->
  true_only_if (Code.are_limits [any_net L N; numbers j limit; flags k has_limit]) False.
Proof. intros No. enter. now execute using No. Qed.
