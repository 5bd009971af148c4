(** What the functions of nested_cuts.py establish. *)
Require Export CheckFlows Indexing Chains.
Require SourceNestedCuts.
Import Numbers Sums.
Module Code := SourceNestedCuts.

Section CheckNestedCuts.
Local Set Default Proof Using "All".
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N) (slope knot flow : nat -> num).
Context (ranks bends : nat -> Z) (gaps : nat).
Context (Ranks : in_range (nodes N) ranks (S gaps)) (Bends : in_range (arcs N) bends (S gaps)).
Add Ring num_ring : ring_laws.
Notation rank := (index ranks).
Notation bend := (index bends).
Notation the_slopes := (numbers (arcs N) slope).
Notation the_knots := (numbers (S gaps) knot).
Notation the_ranks := (integers (nodes N) ranks).
Notation the_bends := (integers (arcs N) bends).
Notation the_gaps := (Int (Z.of_nat gaps)).

Lemma is_chain_sound :
  true_only_if (Code.is_chain [net N; the_knots; the_ranks; the_gaps]) (chain N knot rank gaps).
Proof.
  enter. run. apply (by_checking (fun i => knot i <= knot (S i))).
  { intros i Hi. now run. }
  intros Rising. run.
  eapply by_checking; [|intros All; run; split; [exact Rising|exact All]].
  intros v Hv. pose proof (index_below Ranks v Hv).
  run; unfold is_source, is_sink in *; destruct (role N v); repeat split; (easy || lia).
Qed.

Lemma is_filled_sound :
  true_only_if (Code.is_filled [net N; the_slopes; the_ranks; numbers (arcs N) flow])
    (filled N slope flow rank).
Proof.
  enter. run.
  eapply by_checking; [|intros All; run; exact All].
  intros a Ha. run; (split; [intros; (assumption || lia)|]); unfold is_source, is_sink in *.
  all: destruct (role N (tail N a)); try discriminate; destruct (role N (head N a)); try easy.
  all: lazymatch goal with
       | H : zero = flow _ |- _ => rewrite <- H
       | H : flow _ = upper _ _ |- _ => rewrite <- H, positive_part_of_positive by assumption
       | _ => idtac
       end.
  all: repeat split; intros; try (assumption || lia || congruence).
  all: auto using le_refl, positive_part_is_positive, eq_sym, positive_part_of_negative.
  all: rewrite positive_part_of_positive; eauto using le_trans.
Qed.

Lemma line_at_gives a point : (a < arcs N)%nat ->
  yields (Code.line_at [net N; the_slopes; Int (Z.of_nat a); Num point])
    (fun r => r = Num (upper N a + slope a * point)).
Proof. intros Ha. enter. execute; f_equal; [rewrite <- Test|]; ring. Qed.

Lemma capacity_at_gives a point : (a < arcs N)%nat ->
  yields (Code.capacity_at [net N; the_slopes; Int (Z.of_nat a); Num point])
    (fun r => r = Num (capacity_at N slope point a)).
Proof.
  intros Ha. enter. execute using line_at_gives; f_equal; symmetry.
  - now apply positive_part_of_positive, lt_le.
  - now apply positive_part_of_negative.
Qed.

Notation joining := (completed N slope flow (fun v => knot (rank v))).

Lemma joining_flow_gives :
  yields (Code.joining_flow [net N; the_slopes; the_knots; the_ranks; numbers (arcs N) flow])
    (fun r => exists x, r = numbers (arcs N) x /\ all_below (arcs N) (fun a => x a = joining a)).
Proof.
  enter. run.
  apply (by_updating Code._amounts (Fresh (arcs N))
    (fun k x => all_below k (fun a => x a = joining a))).
  - run. intros a Ha; lia.
  - intros a x Ha Earlier. run using capacity_at_gives; intros b Hb.
    all: destruct (Nat.eqb_spec a b) as [<-|]; [unfold completed|apply Earlier; lia].
    all: repeat match goal with H : _ = _ :> bool |- _ => rewrite H end; easy.
  - intros x All. run. now exists x.
Qed.

Lemma join_in_time_sound out :
  true_only_if (Code.join_in_time [net N; the_ranks; numbers (nodes N) out; the_gaps])
    (in_time N rank gaps out).
Proof.
  enter. run.
  eapply by_checking; [|intros All; run; exact All].
  intros v Hv. run; unfold is_source, is_sink in *; intros Role; rewrite Role in *; try easy.
  all: split; intros; (assumption || lia).
Qed.

Lemma falls_by_slope a :
  (slope a < zero -> falls slope a = true) /\ (zero <= slope a -> falls slope a = false).
Proof.
  unfold falls. split; [|apply ltb_false].
  intros Negative. apply not_false_is_true. now intros H%ltb_false.
Qed.

Ltac by_slope a :=
  first [rewrite (proj1 (falls_by_slope a)) by assumption
        |rewrite (proj2 (falls_by_slope a)) by assumption].

Lemma are_bends_sound :
  true_only_if (Code.are_bends [net N; the_slopes; the_knots; the_ranks; the_bends; the_gaps])
    (bending N slope knot rank bend gaps).
Proof.
  enter. run.
  eapply by_checking; [|intros All; run; exact All].
  intros a Ha. pose proof (index_below Bends a Ha).
  run using line_at_gives; (split; [lia|]); intros Crosses; try lia.
  all: by_slope a; cbn [negb signed]; split; intros; try lia; by_adding.
Qed.

Lemma running_total k j x : sum k (fun i => when (j =? i) x) = when (j <? k)%nat x.
Proof.
  induction k as [|k IH]; [easy|]. cbn [sum]. rewrite IH.
  destruct (Nat.ltb_spec j k), (Nat.eqb_spec j k), (Nat.ltb_spec j (S k)); try lia; cbn; ring.
Qed.

(** Adding x at one place and taking it away at a later one adds it to the totals between. *)
Lemma totals_between (change : nat -> num) first stop x gap : (first < stop)%nat ->
  sum (S gap) (fun j =>
    if stop =? j then (if first =? stop then change first + x else change stop) - x
    else if first =? j then change first + x else change j) =
  sum (S gap) change + when ((first <=? gap) && (gap <? stop))%nat x.
Proof.
  intros Order.
  rewrite (sum_equal _ _ (fun j => change j + (when (first =? j) x - when (stop =? j) x))).
  - rewrite sum_add, sum_sub, !running_total. f_equal.
    destruct (Nat.ltb_spec first (S gap)), (Nat.ltb_spec stop (S gap)), (Nat.leb_spec first gap),
             (Nat.ltb_spec gap stop); try lia; cbn; ring.
  - intros j _. destruct (Nat.eqb_spec stop j), (Nat.eqb_spec first j), (Nat.eqb_spec first stop).
    all: try lia; subst; cbn; ring.
Qed.

Lemma cut_totals_gives terms :
  yields (Code.cut_totals
            [net N; the_slopes; the_ranks; the_bends; numbers (arcs N) terms; the_gaps])
    (fun r => exists totals, r = numbers (S gaps) totals /\
       all_below (S gaps) (fun gap => totals gap = cut_total N slope rank bend terms gap)).
Proof.
  enter. run. replace (Z.to_nat (Z.of_nat gaps + 1)) with (S gaps) by lia.
  apply (by_updating Code._change (Fresh (S gaps)) (fun k change => forall gap,
    sum (S gap) change = sum k (fun a => when (counts N slope rank bend gap a) (terms a)))).
  { run. intros gap. apply sum_zero. }
  { intros a change Ha SoFar. run; intros gap; rewrite ?totals_between by lia.
    all: rewrite SoFar; cbn [sum]; unfold counts at 3, leaves, side_in; try by_slope a.
    all: first [ do 2 f_equal; lia
               | replace (_ && _) with false by lia; cbn [when]; ring
               | replace (terms a) with zero by assumption; destruct andb; cbn [when]; ring ]. }
  intros change Changes. run.
  apply (by_updating Code._change (Fresh (S gaps)) (fun k totals => forall gap,
    totals gap = if (gap <=? k)%nat then sum (S gap) change else change gap)).
  - run. intros [|gap]; cbn; ring.
  - intros k totals Hk SoFar. run. intros gap. rewrite !SoFar.
    destruct (Nat.eqb_spec (S k) gap) as [<-|]; [|now replace (gap <=? S k) with (gap <=? k) by lia].
    rewrite !Nat.leb_refl. replace (S k <=? k) with false by lia. cbn [sum]. ring.
  - intros totals All. run. exists totals. split; [easy|]. intros gap Hgap.
    rewrite All. replace (gap <=? gaps) with true by lia. apply Changes.
Qed.

Lemma starts_with_sound column start :
  true_only_if (Code.starts_with [numbers (S gaps) column; numbers gaps start])
    (all_below gaps (fun i => column i = start i)).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros i Hi. now execute.
Qed.
End CheckNestedCuts.

Lemma are_nested_cuts_sound {G : ordered_group} {M : product G} {R : ordered_ring G M}
    N (W : well_formed N) a slope b knot gaps constant c rate d ranks e bends f flow :
  true_only_if
    (Code.are_nested_cuts [net N; numbers a slope; numbers b knot; numbers gaps constant;
                           numbers c rate; integers d ranks; integers e bends; numbers f flow])
    (forall gap point, (gap < gaps)%nat -> knot gap <= point -> point <= knot (S gap) ->
       least_cut N slope point (side_in (index ranks) gap) (constant gap + rate gap * point)).
Proof.
  enter. execute using (is_well_formed_returns N, @are_at_most_sound G M). one_longer.
  execute using (net_outflows_gives N W,
    is_chain_sound N W slope knot flow ranks bends gaps,
    joining_flow_gives N W slope knot flow ranks bends gaps,
    is_filled_sound N W slope knot flow ranks bends gaps,
    join_in_time_sound N W slope knot flow ranks bends gaps,
    are_bends_sound N W slope knot flow ranks bends gaps,
    cut_totals_gives N W slope knot flow ranks bends gaps,
    starts_with_sound N W slope knot flow ranks bends gaps).
  intros gap point Gap Low High.
  repeat match goal with H : all_below _ (fun i => _ = _) |- _ =>
    specialize (H gap ltac:(lia)); cbv beta in H end.
  replace (constant gap) with (cut_total N slope (index ranks) (index bends) (upper N) gap)
    by congruence.
  replace (rate gap) with (cut_total N slope (index ranks) (index bends) slope gap) by congruence.
  apply (side_is_least N W slope knot flow _ _ gaps); try easy.
  match goal with
  | InTime : in_time _ _ _ ?out, Out : forall v, ?out v = _,
    Same : all_below _ (fun a => _ = _) |- _ =>
      intros v Hv; replace (outflow _ _ v) with (out v); [now apply InTime|];
      rewrite Out; apply sum_equal; intros a Ha; now rewrite (Same a Ha)
  end.
Qed.
