(** Why pushes bound every cut, and why a tree of infinite edges leaves no finite one. *)
Require Export SpecGlobalCut Sums.

Section GlobalCuts.
Context {G : ordered_group}.
Variable N : network.
Hypothesis W : well_formed N.

Definition changed (f : nat -> num) i x := fun j => if i =? j then x else f j.
Definition carries a x := has_upper N a = true -> x - upper N a <= zero /\ zero <= x + upper N a.
Definition held (side : nat -> bool) excess := sum (nodes N) (fun v => when (side v) (excess v)).
Definition entering (side : nat -> bool) flow :=
  sum (arcs N) (fun a => when (side (head N a)) (flow a) - when (side (tail N a)) (flow a)).

Lemma sum_changed n f g i :
  (i < n)%nat -> (forall j, i <> j -> g j = f j) -> sum n g = sum n f + (g i - f i).
Proof.
  intros Hi Same. rewrite <- (sum_one_term n i (fun j => g j - f j)), <- sum_add by easy.
  apply sum_equal. intros j _. destruct (Nat.eqb_spec i j); cbn; [|rewrite Same by easy]; group.
Qed.

Lemma changed_here f i x : changed f i x i = x.
Proof. unfold changed. now rewrite Nat.eqb_refl. Qed.

Lemma changed_elsewhere f i x j : i <> j -> changed f i x j = f j.
Proof. unfold changed. now intros ->%Nat.eqb_neq. Qed.

Lemma held_changed side excess v x : (v < nodes N)%nat ->
  held side (changed excess v x) = held side excess + when (side v) (x - excess v).
Proof.
  intros Hv. unfold held. rewrite (sum_changed _ (fun v => when (side v) (excess v)) _ v Hv).
  - rewrite changed_here. destruct (side v); cbn; group.
  - intros j Other. now rewrite changed_elsewhere.
Qed.

(** The flow fits the edges, and what a set holds is what has entered it. *)
Definition consistent flow excess :=
  all_below (arcs N) (fun a => carries a (flow a)) /\
  forall side, held side excess = entering side flow.

Definition moved excess a x :=
  let given := changed excess (tail N a) (excess (tail N a) - x) in
  changed given (head N a) (given (head N a) + x).

Lemma consistent_after flow excess a x :
  consistent flow excess -> (a < arcs N)%nat -> carries a (flow a + x) ->
  consistent (changed flow a (flow a + x)) (moved excess a x).
Proof.
  intros [Fits Holds] Ha Carries. destruct (W a Ha) as [Tail Head]. split.
  - intros b Hb. unfold changed. destruct (Nat.eqb_spec a b) as [<-|]; auto.
  - intros side. unfold moved. rewrite !held_changed, Holds by easy. symmetry. unfold entering.
    erewrite (sum_changed _ (fun a => when _ (flow a) - when _ (flow a)) _ a Ha).
    2: intros j Other; rewrite changed_elsewhere by easy; reflexivity.
    rewrite changed_here. generalize (changed excess (tail N a) (excess (tail N a) - x) (head N a)).
    intros y. set (before := sum _ _). destruct (side (head N a)), (side (tail N a)); cbn; group.
Qed.

Definition avoids_infinite side :=
  all_below (arcs N) (fun a => severs N side a = true -> has_upper N a = true).

(** If no node of a set is in debt, none holds more than the set's cut lets in. *)
Lemma excess_within_cut flow excess side v :
  consistent flow excess -> avoids_infinite side ->
  all_below (nodes N) (fun u => side u = true -> zero <= excess u) ->
  (v < nodes N)%nat -> side v = true -> excess v <= severed_capacity N side.
Proof.
  intros [Fits Holds] Finite Solvent Hv Inside. apply le_trans with (held side excess).
  - rewrite <- (sum_one_term (nodes N) v excess Hv). apply sum_le. intros u Hu.
    destruct (Nat.eqb_spec v u) as [<-|].
    + rewrite Inside. apply le_refl.
    + destruct (side u) eqn:Member; [now apply Solvent|apply le_refl].
  - rewrite Holds. apply sum_le. intros a Ha. specialize (Fits a Ha). specialize (Finite a Ha).
    cbv beta in Fits, Finite.
    unfold severs in *. destruct (side (tail N a)), (side (head N a)); cbn.
    1, 4: apply le_equal; group.
    + apply (rearranged (proj2 (Fits (Finite eq_refl)))); group.
    + apply (rearranged (proj1 (Fits (Finite eq_refl)))); group.
Qed.

Section Pushing.
Variables (value : num) (root : nat).

Definition too_small side :=
  avoids_infinite side /\ side root = false /\ zero < value /\ severed_capacity N side < value.

(** Beyond a cut that is too small, no node is ever reached, and so none is in debt. *)
Definition invariant flow excess (goal : nat -> num) :=
  consistent flow excess /\ forall side, too_small side ->
    all_below (nodes N) (fun v => side v = true -> goal v = value /\ zero <= excess v).

Lemma invariant_at_first : all_below (arcs N) (fun a => carries a zero) ->
  invariant (fun _ => zero) (fun _ => zero) (changed (fun _ => value) root zero).
Proof.
  intros Fits. split; [split; [easy|]|].
  - intros side. transitivity zero; [|symmetry].
    + refine (eq_trans _ (sum_zero (nodes N))). apply sum_equal. intros v _. now destruct (side v).
    + refine (eq_trans _ (sum_zero (arcs N))). apply sum_equal. intros a _.
      destruct (side (head N a)), (side (tail N a)); cbn; group.
  - intros side (_ & Root & _) v _ Inside. split; [|apply le_refl].
    apply changed_elsewhere. congruence.
Qed.

Lemma invariant_pushed flow excess goal a x :
  let solvent v := zero < goal v -> zero <= moved excess a x v in
  invariant flow excess goal -> (a < arcs N)%nat -> carries a (changed flow a (flow a + x) a) ->
  solvent (tail N a) -> solvent (head N a) ->
  invariant (changed flow a (flow a + x)) (moved excess a x) goal.
Proof.
  intros solvent [Consistent Beyond] Ha Carries Tail Head. rewrite changed_here in Carries.
  split; [now apply consistent_after|]. intros side Small v Hv Inside.
  destruct (Beyond side Small v Hv Inside) as [Goal Before]. split; [easy|].
  assert (zero < goal v) by (rewrite Goal; apply Small).
  destruct (Nat.eq_dec (tail N a) v) as [<-|]; [now apply Tail|].
  destruct (Nat.eq_dec (head N a) v) as [<-|]; [now apply Head|].
  unfold moved. now rewrite !changed_elsewhere.
Qed.

Definition next_goal excess goal := if ltb zero goal && ltb excess goal then goal else zero.

Lemma invariant_marked flow excess goal v : invariant flow excess goal ->
  invariant flow excess (changed goal v (next_goal (excess v) (goal v))).
Proof.
  intros [Consistent Beyond]. split; [easy|]. intros side Small u Hu Inside.
  specialize (Beyond side Small). destruct (Beyond u Hu Inside) as [Goal Solvent]. split; [|easy].
  unfold changed, next_goal. destruct (Nat.eqb_spec v u) as [->|]; [|easy]. rewrite Goal.
  destruct Small as (Finite & _ & Positive & Less).
  destruct (ltb zero value) eqn:Test; [|now apply ltb_false in Test].
  destruct (ltb (excess u) value) eqn:Enough; [easy|]. apply ltb_false in Enough.
  destruct Less. apply (le_trans _ _ _ Enough), (excess_within_cut flow); try easy.
  intros w Hw Member. now apply Beyond.
Qed.

Lemma capacity_not_negative side : all_below (arcs N) (fun a => carries a zero) ->
  avoids_infinite side -> zero <= severed_capacity N side.
Proof.
  intros Fits Finite. rewrite <- (sum_zero (arcs N)) at 1. apply sum_le. intros a Ha.
  destruct (severs N side a) eqn:Cut; [|apply le_refl].
  apply (rearranged (proj2 (Fits a Ha (Finite a Ha Cut)))); cbn; group.
Qed.

Lemma all_reached flow excess goal other :
  all_below (arcs N) (fun a => carries a zero) -> invariant flow excess goal ->
  all_below (nodes N) (fun v => goal v <= zero) ->
  finite_cut N other -> value <= severed_capacity N other.
Proof.
  intros Fits [_ Beyond] Reached [(u & v & Hu & Hv & Apart) Finite].
  apply ltb_false, not_true_is_false. intros Test.
  assert (Less : severed_capacity N other < value) by (intros L%ltb_false; congruence).
  assert (Positive : zero < value).
  { intros L. now apply Less, (le_trans _ _ _ L), capacity_not_negative. }
  set (far w := xorb (other root) (other w)).
  assert (Same : forall a, severs N far a = severs N other a).
  { intros a. unfold severs, far.
    now destruct (other root), (other (tail N a)), (other (head N a)). }
  assert (Small : too_small far).
  { repeat split; [intros a; rewrite Same; apply Finite|apply xorb_nilpotent|easy|].
    unfold severed_capacity. erewrite sum_equal; [exact Less|]. intros a _. now rewrite Same. }
  assert (exists w, (w < nodes N)%nat /\ far w = true) as (w & Hw & Far).
  { unfold far. destruct (other root), (other u) eqn:U, (other v) eqn:V; try easy.
    all: solve [exists u; now rewrite U | exists v; now rewrite V]. }
  apply Positive. destruct (Beyond far Small w Hw Far) as [<- _]. now apply Reached.
Qed.
End Pushing.

Definition links_back (place : nat -> Z) i a :=
  (a < arcs N)%nat /\ has_upper N a = false /\
  (place (tail N a) < place (head N a) /\ place (head N a) = Z.of_nat i + 1 \/
   place (head N a) < place (tail N a) /\ place (tail N a) = Z.of_nat i + 1)%Z.

(** Each place but the first is joined to an earlier one by an infinite edge. *)
Lemma joined_by_tree (order place : nat -> Z) :
  all_below (nodes N) (fun v =>
    0 <= place v < Z.of_nat (nodes N) /\ order (Z.to_nat (place v)) = Z.of_nat v)%Z ->
  (forall i, (S i < nodes N)%nat -> exists a, links_back place i a) ->
  forall other, ~ finite_cut N other.
Proof.
  intros Placed Linked other [(u & v & Hu & Hv & Apart) Finite].
  assert (One : forall p q, (p < nodes N)%nat -> (q < nodes N)%nat -> place p = place q -> p = q).
  { intros p q Hp%Placed Hq%Placed E. rewrite E in Hp. lia. }
  enough (All : forall k w, (w < nodes N)%nat -> (place w < Z.of_nat k)%Z ->
                  other w = other (Z.to_nat (order O))).
  { apply Apart. rewrite (All (nodes N) u), (All (nodes N) v); try easy; now apply Placed. }
  induction k as [|k IH]; intros w Hw Early; destruct (Placed w Hw) as [Range Back]; [lia|].
  destruct (Z.to_nat (place w)) as [|i] eqn:Place; [f_equal; lia|].
  destruct (Linked i ltac:(lia)) as (a & Ha & Infinite & Ends). destruct (W a Ha) as [Tail Head].
  assert (Together : other (tail N a) = other (head N a)).
  { apply xorb_eq, not_true_is_false. intros Cut%(Finite a Ha). congruence. }
  destruct Ends as [Ends|Ends].
  - rewrite (One w (head N a)), <- Together by lia. apply IH; lia.
  - rewrite (One w (tail N a)), Together by lia. apply IH; lia.
Qed.
End GlobalCuts.
