(** Why one flow on the inner arcs proves a whole chain of cuts least.

    At any λ, add to that flow the full arcs from the sources and to the sinks. A cut's capacity is
    at least what its nodes then send out. That sum is least for the cut which holds just the nodes
    that send out less than they take in, and this cut is full. *)
Require Export Rings NodeCuts SpecNestedCuts.
Import Numbers Sums.

Section Chains.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N) (slope knot flow : nat -> num).
Context (rank bend : nat -> nat) (gaps : nat).
Add Ring num_ring : ring_laws.
Notation line a point := (upper N a + slope a * point).
Notation from a := (rank (tail N a)).
Notation to a := (rank (head N a)).

Lemma positive_part_is_positive x : zero <= positive_part x.
Proof.
  unfold positive_part. destruct (ltb zero x) eqn:Test; [|apply le_refl].
  cbn. apply lt_le. intros H%ltb_false. congruence.
Qed.

Lemma positive_part_le x y : x <= y -> positive_part x <= positive_part y.
Proof.
  intros H. destruct (le_total zero x) as [Sign|Sign].
  - now rewrite !positive_part_of_positive by eauto using le_trans.
  - rewrite (positive_part_of_negative x Sign). apply positive_part_is_positive.
Qed.

Lemma line_rises a p q : zero <= slope a -> p <= q -> line a p <= line a q.
Proof. intros Slope Order. apply (rearranged (mul_gaps Slope Order)). ring. Qed.

Lemma line_falls a p q : slope a <= zero -> p <= q -> line a q <= line a p.
Proof. intros Slope Order. apply (rearranged (mul_gaps Slope Order)). ring. Qed.

(** The flow, with each node's arcs from sources and to sinks full at that node's own λ. *)
Definition completed (point : nat -> num) a :=
  if is_sink N (tail N a) || is_source N (head N a) then zero
  else if is_source N (tail N a) then capacity_at N slope (point (head N a)) a
  else if is_sink N (head N a) then capacity_at N slope (point (tail N a)) a
  else flow a.

Definition chain :=
  all_below gaps (fun i => knot i <= knot (S i)) /\
  all_below (nodes N) (fun v => (rank v <= gaps)%nat /\
    (role N v = Source -> rank v = O) /\ (role N v = Sink -> rank v = gaps)).
Definition filled := all_below (arcs N) (fun a =>
  ((from a < to a)%nat -> has_upper N a = true) /\
  match role N (tail N a), role N (head N a) with
  | Source, Inner => zero <= slope a
  | Inner, Sink => slope a <= zero
  | Inner, Inner => zero = slope a /\ zero <= flow a /\
      (has_upper N a = true -> flow a <= positive_part (upper N a)) /\
      ((from a < to a)%nat -> flow a = positive_part (upper N a)) /\
      ((to a < from a)%nat -> flow a = zero)
  | _, _ => True
  end).
Definition in_time (out : nat -> num) := all_below (nodes N) (fun v => role N v = Inner ->
  ((rank v < gaps)%nat -> out v <= zero) /\ (rank v <> O -> zero <= out v)).
Definition falls a := ltb (slope a) zero.
Definition bending := all_below (arcs N) (fun a => (bend a <= gaps)%nat /\ ((from a < to a)%nat ->
  let rise := signed (negb (falls a)) (line a (knot (bend a))) in
  (bend a <> O -> rise <= zero) /\ ((bend a < gaps)%nat -> zero <= rise))).
Definition side_in gap v := (rank v <=? gap)%nat.
Definition counts gap a := leaves N (side_in gap) a && xorb (falls a) (bend a <=? gap)%nat.
Definition cut_total terms gap := sum (arcs N) (fun a => when (counts gap a) (terms a)).

Context (Chain : chain) (Filled : filled) (Bending : bending).
Context (InTime : in_time (outflow N (completed (fun v => knot (rank v))))).
Context (gap : nat) (point : num) (Gap : (gap < gaps)%nat).
Context (Low : knot gap <= point) (High : point <= knot (S gap)).
Notation here := (completed (fun _ => point)).
Notation side := (side_in gap).
Notation capacity := (capacity_at N slope point).

Lemma knots_rise i j : (i <= j)%nat -> (j <= gaps)%nat -> knot i <= knot j.
Proof.
  induction 1 as [|j _ IH]; intros Hj; [apply le_refl|].
  apply le_trans with (knot j); [apply IH|apply Chain]; lia.
Qed.

Lemma knot_before i : (i <= gap)%nat -> knot i <= point.
Proof. intros Hi. apply le_trans with (knot gap); [apply knots_rise; lia|easy]. Qed.

Lemma knot_after i : (gap < i <= gaps)%nat -> point <= knot i.
Proof. intros Hi. apply le_trans with (knot (S gap)); [easy|apply knots_rise; lia]. Qed.

Lemma side_is_cut : cut N side.
Proof.
  intros v Hv. destruct (proj2 Chain v Hv) as (_ & Sources & Sinks). unfold side_in.
  split; intros Role; [now rewrite Sources|]. rewrite Sinks by easy. now apply Nat.leb_gt.
Qed.

Lemma outflow_falls v p q : role N v = Inner -> p v <= q v ->
  outflow N (completed q) v <= outflow N (completed p) v.
Proof.
  intros Role Order. apply sum_le. intros a Ha. destruct (Filled a Ha) as [_ Slope].
  unfold completed, is_source, is_sink.
  destruct (Nat.eqb_spec (tail N a) v) as [Tail|], (Nat.eqb_spec (head N a) v) as [Head|].
  all: rewrite ?Tail, ?Head, ?Role in *; cbn; try apply le_refl.
  - destruct (role N (head N a)); try apply le_refl.
    apply (rearranged (positive_part_le _ _ (line_falls a _ _ Slope Order))).
    unfold capacity_at; ring.
  - destruct (role N (tail N a)); try apply le_refl.
    apply (rearranged (positive_part_le _ _ (line_rises a _ _ Slope Order))).
    unfold capacity_at; cbn; ring.
Qed.

Lemma side_sends_least other : cut N other ->
  sum (arcs N) (leaving N side here) <= sum (arcs N) (leaving N other here).
Proof.
  intros Cut. rewrite <- !(outflow_of_set N W). apply sum_le. intros v Hv.
  destruct (Cut v Hv) as [In Out], (side_is_cut v Hv) as [In' Out'], (proj2 Chain v Hv) as [? _].
  destruct (role N v) eqn:Role; [rewrite In, In' by easy|rewrite Out, Out' by easy|].
  1, 2: apply le_refl.
  destruct (InTime v Hv Role) as [Early Late]. unfold side_in.
  destruct (Nat.leb_spec (rank v) gap), (other v); cbn; try apply le_refl.
  - eapply le_trans; [|apply Early; lia]. now apply outflow_falls, knot_before.
  - eapply le_trans; [apply Late; lia|]. now apply outflow_falls, knot_after.
Qed.

Lemma constant_capacity a : zero = slope a -> capacity a = positive_part (upper N a).
Proof. intros Level. unfold capacity_at. rewrite <- Level. f_equal. ring. Qed.

Lemma here_is_within a : (a < arcs N)%nat ->
  zero <= here a /\ (has_upper N a = true -> here a <= capacity a).
Proof.
  intros Ha. destruct (Filled a Ha) as [_ Inner]. unfold completed, is_source, is_sink.
  pose proof (positive_part_is_positive (line a point)).
  destruct (role N (tail N a)), (role N (head N a)); cbn; auto using le_refl.
  now rewrite constant_capacity.
Qed.

Lemma side_is_full a : (a < arcs N)%nat ->
  when (leaves N side a) (capacity a) = leaving N side here a.
Proof.
  intros Ha. destruct (Filled a Ha) as [_ Inner], (W a Ha) as [Tail Head].
  destruct (proj2 Chain _ Tail) as (_ & ? & ?), (proj2 Chain _ Head) as (_ & ? & ?).
  unfold leaves, leaving, side_in.
  destruct (Nat.leb_spec (from a) gap), (Nat.leb_spec (to a) gap); cbn [andb negb when]; try ring.
  all: unfold completed, is_source, is_sink.
  all: destruct (role N (tail N a)), (role N (head N a)); cbn; try ring; try (intuition lia).
  all: destruct Inner as (Level & _ & _ & Full & Empty).
  - rewrite constant_capacity, Full by (easy || lia). ring.
  - rewrite Empty by lia. ring.
Qed.

Lemma clamped_by_bend a : (a < arcs N)%nat -> (from a < to a)%nat ->
  capacity a = when (xorb (falls a) (bend a <=? gap)%nat) (line a point).
Proof.
  intros Ha Crosses. destruct (Bending a Ha) as [Range Signs], (Signs Crosses) as [Before After].
  assert (Slope : if falls a then slope a <= zero else zero <= slope a).
  { unfold falls. destruct ltb eqn:Test; [|now apply ltb_false].
    apply lt_le. intros H%ltb_false. congruence. }
  destruct (falls a), (Nat.leb_spec (bend a) gap) as [Hb|Hb]; cbn in *.
  - apply positive_part_of_negative. eapply le_trans; [now apply line_falls, knot_before, Hb|].
    apply (rearranged (After ltac:(lia))). ring.
  - apply positive_part_of_positive. eapply le_trans; [|now apply line_falls, (knot_after (bend a))].
    apply (rearranged (Before ltac:(lia))). ring.
  - apply positive_part_of_positive. eapply le_trans; [apply After; lia|].
    now apply line_rises, knot_before.
  - apply positive_part_of_negative. eapply le_trans; [|apply Before; lia].
    now apply line_rises, knot_after.
Qed.

Lemma leaves_by_rank a : leaves N side a = true -> (from a < to a)%nat.
Proof.
  unfold leaves, side_in.
  destruct (Nat.leb_spec (from a) gap), (Nat.leb_spec (to a) gap); easy || lia.
Qed.

Theorem side_is_least :
  least_cut N slope point side (cut_total (upper N) gap + cut_total slope gap * point).
Proof.
  assert (Total : sum (arcs N) (fun a => when (leaves N side a) (capacity a)) =
                  cut_total (upper N) gap + cut_total slope gap * point).
  { unfold cut_total. rewrite mul_comm, <- sum_scaled, <- sum_add. apply sum_equal. intros a Ha.
    unfold counts. destruct (leaves N side a) eqn:Leaves; cbn [andb when]; [|ring].
    rewrite clamped_by_bend by auto using leaves_by_rank. destruct xorb; cbn; ring. }
  split; [split; [exact side_is_cut|split; [|exact Total]]|].
  - intros a Ha Leaves. now apply Filled, leaves_by_rank.
  - intros other c (Cut & Finite & <-). rewrite <- Total, (sum_equal _ _ _ side_is_full).
    eapply le_trans; [exact (side_sends_least other Cut)|]. apply sum_le. intros a Ha.
    destruct (here_is_within a Ha) as [Lower Upper]. specialize (Finite a Ha).
    unfold leaving, leaves in *. cbv beta in Finite.
    destruct (other (tail N a)), (other (head N a)); cbn [andb negb when] in *.
    2: apply (rearranged (Upper (Finite eq_refl))); ring.
    all: first [apply le_equal; ring|apply (rearranged Lower); ring].
Qed.
End Chains.
