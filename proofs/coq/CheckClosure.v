(** Why payments along the requirements prove a closure best, and that closure.py tests them. *)
Require Export CheckSets.
Require SourceClosure.

Section CheckClosure.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).
Context (x : nat -> num) (A : nat -> bool) (rank : nat -> Z).

Definition sealed := all_below (arcs N) (fun a => zero <= x a /\
  (A (tail N a) = true -> A (head N a) = true) /\
  (A (tail N a) = false -> A (head N a) = true -> x a = zero)).
Definition drawn_in v := exists a, (a < arcs N)%nat /\
  (head N a = v /\ precedes A rank (tail N a) v \/
   tail N a = v /\ zero < x a /\ precedes A rank (head N a) v).
Definition settled v :=
  (A v = true /\ outflow N x v < supply N v) \/ (A v = false /\ supply N v <= outflow N x v) \/
  (A v = true /\ outflow N x v = supply N v /\ drawn_in v).

Let kept (B : nat -> bool) v := when (B v) (supply N v - outflow N x v).

Lemma weight_is_kept_or_paid B :
  weight_of N B = sum (nodes N) (kept B) + sum (arcs N) (leaving N B x).
Proof.
  rewrite <- (outflow_of_set N W), <- sum_add. apply sum_equal. intros v _.
  unfold kept. destruct (B v); cbn; group.
Qed.

Section Against.
Context (Sealed : sealed) (Settled : all_below (nodes N) settled) (B : nat -> bool).
Context (Closed : closed N B).

Lemma keeps_no_more : all_below (nodes N) (fun v => kept B v <= kept A v).
Proof.
  intros v Hv. unfold kept.
  destruct (Settled v Hv) as [[-> H%lt_le]|[[-> H]|(-> & H%le_equal & _)]], (B v); cbn.
  all: apply le_refl || (apply (rearranged H); group).
Qed.

Lemma nothing_crosses a : (a < arcs N)%nat -> leaving N A x a = zero.
Proof.
  intros Ha. destruct (Sealed a Ha) as (_ & Needs & Unpaid). unfold leaving.
  destruct (A (tail N a)), (A (head N a)); cbn; try group.
  - now discriminate Needs.
  - rewrite Unpaid by easy. group.
Qed.

Lemma pays_no_more : all_below (arcs N) (fun a => leaving N B x a <= leaving N A x a).
Proof.
  intros a Ha. rewrite nothing_crosses by easy. destruct (Sealed a Ha) as [Paid _].
  assert (Needs := Closed a Ha). cbn in Needs. unfold leaving.
  destruct (B (tail N a)), (B (head N a)); cbn; try (apply le_equal; group).
  - now discriminate Needs.
  - apply (rearranged Paid). group.
Qed.

Lemma no_heavier : weight_of N B <= weight_of N A.
Proof.
  rewrite !weight_is_kept_or_paid.
  apply le_add_both; apply sum_le; [apply keeps_no_more|apply pays_no_more].
Qed.

Lemma as_heavy_holds_it : weight_of N B = weight_of N A -> subset N A B.
Proof.
  rewrite !weight_is_kept_or_paid. intros Same%eq_sym%le_equal.
  assert (Keeps : all_below (nodes N) (fun v => kept A v <= kept B v)).
  { apply each_term_is_tight; [apply keeps_no_more|].
    apply (rearranged (le_add_both Same (sum_le _ _ _ pays_no_more))). group. }
  assert (Pays : all_below (arcs N) (fun a => leaving N A x a <= leaving N B x a)).
  { apply each_term_is_tight; [apply pays_no_more|].
    apply (rearranged (le_add_both Same (sum_le _ _ _ keeps_no_more))). group. }
  refine (by_rank A rank _ _). intros v Earlier Hv In.
  destruct (B v) eqn:Out; [easy|exfalso].
  destruct (Settled v Hv) as [[_ Left]|[[? _]|(_ & _ & a & Ha & Step)]]; [|congruence|].
  - specialize (Keeps v Hv). unfold kept in Keeps. rewrite In, Out in Keeps.
    apply Left, (rearranged Keeps). cbn; group.
  - destruct (W a Ha) as [Tail Head], Step as [[<- Before]|(<- & Paid & Before)].
    all: assert (Held := Earlier _ Before ltac:(easy) (eq_trans (proj2 Before) In)).
    + apply (Closed a Ha) in Held. congruence.
    + specialize (Pays a Ha). cbn in Pays. rewrite nothing_crosses in Pays by easy.
      unfold leaving in Pays. rewrite Held, Out in Pays. apply Paid, (rearranged Pays). cbn; group.
Qed.
End Against.

Lemma is_sealed_sound :
  true_only_if (SourceClosure.is_sealed [net N; numbers (arcs N) x; flags (nodes N) A]) sealed.
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros a Ha. execute; (split; [auto using le_equal|split; congruence]).
Qed.

Lemma is_drawn_in_sound a v : (v < nodes N)%nat ->
  true_only_if
    (SourceClosure.is_drawn_in
       [net N; numbers (arcs N) x; flags (nodes N) A; integers (nodes N) rank;
        Int a; Int (Z.of_nat v)])
    (drawn_in v).
Proof.
  intros Hv. enter. execute using (is_position_sound, precedes_sound).
  all: exists (Z.to_nat a); split; [lia|auto].
Qed.
End CheckClosure.

Lemma is_best_closure_sound {G : ordered_group} {M : product G} N m x n A value j rank k via :
  well_formed N ->
  true_only_if
    (SourceClosure.is_best_closure
       [net N; numbers m x; flags n A; Num value; integers j rank; integers k via])
    (smallest_best_closure N A value).
Proof.
  intros W. enter.
  execute using (is_well_formed_returns N, is_sealed_sound N W, net_outflows_gives N W).
  rename Shown0 into Sealed.
  apply (by_checking (settled N x A rank)).
  - intros v Hv. execute using (is_drawn_in_sound N W); unfold settled.
    all: match goal with H : forall v, _ = outflow _ _ v |- _ => rewrite <- H end; auto.
  - intros Settled. execute using (sum_over_gives N). subst value.
    split; [intros a Ha; apply (Sealed a Ha)|]. split; [easy|]. intros B Closed.
    split; [eapply no_heavier|eapply as_heavy_holds_it]; eassumption.
Qed.
