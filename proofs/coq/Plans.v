(** Weak duality for transport and for assignment. A Hall set is a special list of prices. *)
Require Export SpecTransport Rings.

Section Group.
Context {G : ordered_group} (T : tableau) (W : sound_routes T).

Lemma sums_exchanged n m (f : nat -> nat -> num) :
  sum n (fun i => sum m (f i)) = sum m (fun j => sum n (fun i => f i j)).
Proof. induction n; cbn; [now rewrite sum_zero|]. now rewrite sum_add, IHn. Qed.

Lemma no_worse_sum side n f g :
  all_below n (fun i => no_worse side (f i) (g i)) -> no_worse side (sum n f) (sum n g).
Proof. destruct side; apply sum_le. Qed.

Lemma no_worse_refl side a : no_worse side a a.
Proof. destruct side; apply Sums.le_refl. Qed.

Lemma no_worse_trans side a b c : no_worse side a b -> no_worse side b c -> no_worse side a c.
Proof. destruct side; cbn; eauto using le_trans. Qed.

Definition bounded side cost (price : nat -> num) :=
  all_below (routes T) (fun a => no_worse side (price (row T a) + price (column T a)) (cost a)).
Definition idle_bounded side (price : nat -> num) :=
  all_below (lines T) (fun v => optional T v = true -> no_worse side (price v) zero).

(** The columns of the pairs, summed row by row, are the columns that have a partner. *)
Lemma partners_sum r f : assigns T r ->
  sum (lines T) (paid_at T (fun a => f (column T a)) r) =
  sum (lines T) (fun w => match r w with Some a => when (column T a =? w) (f w) | None => zero end).
Proof.
  intros A.
  pose (joins v w := match r v with
    | Some a => when (column T a =? w) (when (row T a =? v) (f w)) | None => zero end).
  transitivity (sum (lines T) (fun v => sum (lines T) (joins v))).
  { apply sum_equal. intros v Hv. specialize (A v Hv). unfold paid_at, joins. cbn in A.
    destruct (r v) as [a|]; [|now rewrite sum_zero]. rewrite sum_one_term; [easy|now apply W]. }
  rewrite sums_exchanged. apply sum_equal. intros w Hw.
  transitivity (sum (lines T) (fun v => match r w with
    | Some a => when (row T a =? v) (when (column T a =? w) (f w)) | None => zero end)).
  - apply sum_equal. intros v Hv. assert (Av := A v Hv). assert (Aw := A w Hw).
    unfold joins. cbn in Av, Aw. destruct (r v) as [a|] eqn:Rv, (r w) as [b|] eqn:Rw.
    all: repeat match goal with |- context [?x =? ?y] => destruct (Nat.eqb_spec x y) end.
    all: cbn; try reflexivity; exfalso; intuition congruence.
  - specialize (A w Hw). cbn in A. destruct (r w) as [a|]; [|apply sum_zero].
    apply (sum_one_term _ _ (fun _ => when (column T a =? w) (f w))). now apply W.
Qed.

Lemma assignment_bound side cost price r : bounded side cost price -> idle_bounded side price ->
  assigns T r -> no_worse side (sum (lines T) price) (assignment_cost T cost r).
Proof.
  intros Routes Idle A.
  apply no_worse_trans with (sum (lines T) (paid_at T (fun a => price (row T a)) r)
                           + sum (lines T) (paid_at T (fun a => price (column T a)) r)).
  - rewrite (partners_sum r price A), <- sum_add. apply no_worse_sum. intros v Hv.
    specialize (A v Hv). unfold paid_at. cbn in A. destruct (r v) as [a|].
    + destruct (Nat.eqb_spec (row T a) v) as [E|], (Nat.eqb_spec (column T a) v); cbn; try lia.
      all: rewrite ?E, ?add_zero, ?add_zero_right; apply no_worse_refl.
    + rewrite add_zero. now apply Idle.
  - rewrite <- sum_add. apply no_worse_sum. intros v Hv. specialize (A v Hv). unfold paid_at.
    cbn in A. destruct (r v) as [a|]; [destruct (row T a =? v)|]; cbn.
    + now apply Routes.
    + rewrite add_zero. apply no_worse_refl.
    + rewrite add_zero. apply no_worse_refl.
Qed.

Definition confined (inside partner : nat -> bool) := all_below (routes T) (fun a =>
  (inside (row T a) = true -> partner (column T a) = true) /\
  (inside (column T a) = true -> partner (row T a) = true)).
Definition excess_at (inside partner : nat -> bool) v x := when (inside v) x - when (partner v) x.
Definition obliged (inside : nat -> bool) (amount : nat -> num) :=
  all_below (lines T) (fun v => zero <= amount v /\ (inside v = true -> optional T v = false)).

Ltac at_most_zero H :=
  first [apply le_equal; group | apply (rearranged H); group
        | apply (rearranged (le_add_both H H)); group].

Lemma no_excess_on_a_route inside partner a x : confined inside partner -> (a < routes T)%nat ->
  zero <= x -> excess_at inside partner (row T a) x + excess_at inside partner (column T a) x <= zero.
Proof.
  intros C Ha H. destruct (C a Ha) as [Out In]. unfold excess_at.
  destruct (inside (row T a)), (inside (column T a)); rewrite ?Out, ?In by easy.
  all: destruct (partner (row T a)), (partner (column T a)); cbn; at_most_zero H.
Qed.

Lemma no_assignment inside partner x r : confined inside partner -> obliged inside (fun _ => x) ->
  zero < sum (lines T) (fun v => excess_at inside partner v x) -> ~ assigns T r.
Proof.
  intros C O Excess A. apply Excess.
  replace zero with (assignment_cost T (fun _ => zero) r).
  - apply (assignment_bound false); [| |easy].
    + intros a Ha. apply no_excess_on_a_route; [easy..|]. apply (O (row T a)). now apply W.
    + intros v Hv Optional. destruct (O v Hv) as [H Inside]. unfold excess_at.
      destruct (inside v); [now rewrite Inside in Optional|].
      destruct (partner v); cbn; at_most_zero H.
  - rewrite <- (sum_zero (lines T)) at 1. apply sum_equal. intros v _. unfold paid_at.
    destruct (r v) as [a|]; [now destruct (row T a =? v)|easy].
Qed.
End Group.

Section Ring.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (T : tableau) (W : sound_routes T).
Add Ring num_ring : ring_laws.

Lemma priced_loads amount P price : meets T amount P ->
  sum (lines T) (fun v => price v * load T P v) =
  plan_cost (fun a => price (row T a) + price (column T a)) P.
Proof.
  intros [Shipments _]. unfold load.
  erewrite sum_equal by (intros v _; symmetry; apply sum_scaled).
  rewrite sums_exchanged. apply sum_equal. intros k Hk.
  destruct (W (route P k)) as [Row Column]; [now apply Shipments|].
  rewrite mul_add, <- (sum_one_term _ _ (fun v => price v * shipped P k) Row).
  rewrite <- (sum_one_term _ _ (fun v => price v * shipped P k) Column), <- sum_add.
  apply sum_equal. intros v _. destruct (row T _ =? v), (column T _ =? v); cbn; ring.
Qed.

Lemma plan_bound side amount cost price P : bounded T side cost price ->
  idle_bounded T side price -> meets T amount P ->
  no_worse side (sum (lines T) (fun v => price v * amount v)) (plan_cost cost P).
Proof.
  intros Routes Idle Meets.
  apply no_worse_trans with (sum (lines T) (fun v => price v * load T P v)).
  - apply no_worse_sum. intros v Hv.
    destruct (proj2 Meets v Hv) as [->|[Optional Less]]; [apply no_worse_refl|].
    specialize (Idle v Hv Optional).
    destruct side; apply (rearranged (mul_gaps Idle Less)); ring.
  - rewrite (priced_loads amount) by easy. apply no_worse_sum. intros k Hk.
    destruct (proj1 Meets k Hk) as [Route Positive]. specialize (Routes _ Route).
    destruct side; apply (rearranged (mul_gaps Routes Positive)); ring.
Qed.

Lemma one_is_not_negative : zero <= one.
Proof.
  destruct (le_total zero one) as [|H]; [easy|]. apply (rearranged (mul_gaps H H)). ring.
Qed.

Lemma no_plan inside partner amount P : confined T inside partner -> obliged T inside amount ->
  zero < sum (lines T) (fun v => excess_at inside partner v (amount v)) -> ~ meets T amount P.
Proof.
  intros C O Excess Meets. apply Excess.
  rewrite (sum_equal _ _ (fun v => excess_at inside partner v one * amount v)).
  2: { intros v _. unfold excess_at. destruct (inside v), (partner v); cbn; ring. }
  apply le_trans with (plan_cost (fun _ => zero) P).
  - apply (plan_bound false); [| |easy].
    + intros a Ha. apply (no_excess_on_a_route T); auto using one_is_not_negative.
    + intros v Hv Optional. destruct (O v Hv) as [_ Inside]. unfold excess_at.
      destruct (inside v); [now rewrite Inside in Optional|].
      destruct (partner v); cbn; [apply (rearranged one_is_not_negative)|apply le_equal]; ring.
  - unfold plan_cost. rewrite sum_scaled. apply le_equal. ring.
Qed.
End Ring.
