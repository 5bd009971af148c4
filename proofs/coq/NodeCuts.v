(** Why a cut of arcs and nodes bounds every flow that keeps to the capacities of both. *)
Require Export Cuts SpecNodeCapacities.

Section Parts.
Context {G : ordered_group}.

Lemma positive_part_of_positive x : zero <= x -> positive_part x = x.
Proof.
  intros H. unfold positive_part. destruct (ltb zero x) eqn:Test; [easy|].
  now apply le_antisym, ltb_false.
Qed.

Lemma positive_part_of_negative x : x <= zero -> positive_part x = zero.
Proof. intros H%ltb_false. unfold positive_part. now rewrite H. Qed.

Lemma parts_of_positive x : zero <= x -> positive_part x = x /\ positive_part (opp x) = zero.
Proof.
  split; [now apply positive_part_of_positive|].
  apply positive_part_of_negative, (rearranged H). group.
Qed.

Lemma parts_of_negative x : x <= zero -> positive_part x = zero /\ positive_part (opp x) = opp x.
Proof.
  split; [now apply positive_part_of_negative|].
  apply positive_part_of_positive, (rearranged H). group.
Qed.

Lemma sum_at_ends n m (set : nat -> bool) f g p q : all_below m (fun a => f a < n /\ g a < n)%nat ->
  sum n (fun v => when (set v) (sum m (fun a => when (f a =? v) (p a) + when (g a =? v) (q a)))) =
  sum m (fun a => when (set (f a)) (p a) + when (set (g a)) (q a)).
Proof.
  induction m as [|a IH]; intros Ends; cbn.
  - rewrite (sum_equal _ _ (fun _ => zero)); [apply sum_zero|]. intros v _. now destruct (set v).
  - destruct (Ends a) as [F H]; [lia|]. rewrite <- IH by now apply all_below_smaller.
    rewrite <- (sum_one_term _ _ (fun v => when (set v) (p a)) F).
    rewrite <- (sum_one_term _ _ (fun v => when (set v) (q a)) H), <- !sum_add.
    apply sum_equal. intros v _. destruct (set v), (f a =? v), (g a =? v); cbn; group.
Qed.
End Parts.

Ltac by_sign x :=
  let Sign := fresh "Sign" in
  destruct (le_total zero x) as [Sign|Sign];
  [destruct (parts_of_positive _ Sign) as [-> ->]|destruct (parts_of_negative _ Sign) as [-> ->]].

(** Proves an inequality that is an identity, a hypothesis, or the sum of two. *)
Ltac by_adding :=
  first [ apply le_equal; group
        | match goal with H : _ <= _ |- _ => apply (rearranged H); group end
        | match goal with H : _ <= _, K : _ <= _ |- _ =>
            apply (rearranged (le_add_both H K)); group end ].

Section NodeCuts.
Context {G : ordered_group} (N : network) (W : well_formed N).
Context (has_limit : nat -> bool) (limit : nat -> num) (entered left : nat -> bool).
Notation admissible := (admissible N has_limit limit).

Lemma outflow_by_parts x v : outflow N x v = sent N x v - received N x v.
Proof.
  unfold sent, received. rewrite <- sum_sub. apply sum_equal. intros a _.
  by_sign (x a); destruct (tail N a =? v), (head N a =? v); cbn; group.
Qed.

Definition side has_sources has_sinks := all_below (nodes N) (fun v =>
  supply N v = zero /\ (left v = true -> entered v = true) /\
  (is_source N v = true -> entered v = has_sources) /\ (is_sink N v = true -> left v = has_sinks)).

(** What the side sends out, net, along an arc and through a node. *)
Definition along x a :=
  when (left (tail N a)) (positive_part (x a)) + when (left (head N a)) (positive_part (opp (x a))) -
  (when (entered (head N a)) (positive_part (x a)) +
   when (entered (tail N a)) (positive_part (opp (x a)))).
Definition through x v := when (entered v) (load N x v) - when (left v) (load N x v).
Definition lets_out capacity :=
  forall x, admissible x -> sum (arcs N) (along x) + sum (nodes N) (through x) <= capacity.

Lemma across_side has_sources has_sinks x : side has_sources has_sinks -> balanced N x ->
  sum (arcs N) (along x) + sum (nodes N) (through x) =
  sum (nodes N) (fun v => when (if is_source N v then has_sources else has_sinks) (outflow N x v)).
Proof.
  intros Side Balanced. unfold along. rewrite sum_sub.
  rewrite <- !(sum_at_ends (nodes N)) by (intros a Ha; destruct (W a Ha); auto).
  rewrite <- sum_sub, <- sum_add. apply sum_equal. intros v Hv.
  fold (sent N x v) (received N x v). specialize (Balanced v Hv). cbn in Balanced.
  destruct (Side v Hv) as (Supply & _ & Sources & Sinks). rewrite outflow_by_parts in *.
  unfold through, load, is_source, is_sink in *. destruct (role N v).
  - rewrite Sources by easy. destruct has_sources, (left v); cbn; group.
  - rewrite Sinks by easy. destruct has_sinks, (entered v); cbn; group.
  - replace (sent N x v) with (sent N x v - received N x v + received N x v) by group.
    rewrite Balanced, Supply by easy. destruct has_sinks, (entered v), (left v); cbn; group.
Qed.

Theorem side_bounds_value capacity x :
  side true false -> lets_out capacity -> admissible x -> value_of N x <= capacity.
Proof.
  intros Side Bound Admissible. eapply le_trans; [apply le_equal|exact (Bound x Admissible)].
  rewrite (across_side _ _ _ Side) by apply Admissible.
  apply sum_equal. intros v _. now destruct (is_source N v).
Qed.

Theorem side_is_obstacle has_terminals capacity : side has_terminals has_terminals ->
  lets_out capacity -> zero < zero - capacity -> limited_infeasible N has_limit limit.
Proof.
  intros Side Bound Negative x Admissible. apply Negative, (rearranged (Bound x Admissible)).
  rewrite (across_side _ _ _ Side) by apply Admissible.
  rewrite (sum_equal _ _ (fun v => when has_terminals (outflow N x v)))
    by (intros v _; now destruct (is_source N v)).
  rewrite (outflow_of_set N W (fun _ => has_terminals)), (sum_equal _ _ (fun _ => zero)).
  - rewrite sum_zero. group.
  - intros a _. unfold leaving. group.
Qed.

Variables path via : nat -> Z.
Definition avoids_limits steps := all_below steps (fun i =>
  has_limit (tail N (arc_at via i)) = false /\ has_limit (head N (arc_at via i)) = false).

Lemma pushed_elsewhere x t steps a v : avoids_limits steps -> has_limit v = true ->
  tail N a = v \/ head N a = v -> pushed N path via x t steps a = x a.
Proof.
  intros Avoids Limited End. induction steps as [|i IH]; [easy|]. cbn.
  rewrite IH by now apply all_below_smaller. destruct (Avoids i); [lia|].
  destruct (Nat.eqb_spec (arc_at via i) a); [destruct End; congruence|cbn; group].
Qed.

Theorem free_walk_is_unbounded x steps : admissible x -> endless N path via steps ->
  avoids_limits steps -> limited_unbounded N has_limit limit.
Proof.
  intros [Feasible Within] (Some & Walk & First & Last) Avoids bound.
  destruct (le_total bound (value_of N x)) as [Reached|Below]; [now exists x|].
  exists (pushed N path via x (bound - value_of N x) steps). split; [split|].
  - apply pushed_feasible; try easy; [apply (rearranged Below); group|]. right.
    now rewrite First, Last.
  - intros v Hv Limited. eapply le_trans; [apply le_equal|exact (Within v Hv Limited)].
    unfold load. destruct (is_source N v); apply sum_equal; intros a _.
    all: destruct (Nat.eqb_spec (tail N a) v), (Nat.eqb_spec (head N a) v); try easy.
    all: now rewrite (pushed_elsewhere _ _ _ a v) by auto.
  - rewrite pushed_value by easy. unfold is_source. rewrite First, Last. apply le_equal. cbn; group.
Qed.
End NodeCuts.
