(** The numbers a + b * phi with whole a and b, where phi * phi = phi + 1, as an ordered ring on
    which Coq can compute; and their place in any ordered ring that has such a number. *)
Require Export Rings.

Definition golden := (Z * Z)%type.

Section Pairs.
Local Open Scope Z_scope.
Implicit Types x y : golden.
Definition plus (x y : golden) : golden := (fst x + fst y, snd x + snd y).
Definition minus (x : golden) : golden := (- fst x, - snd x).
Definition times (x y : golden) : golden :=
  (fst x * fst y + snd x * snd y, fst x * snd y + snd x * fst y + snd x * snd y).
Definition times_phi (x : golden) : golden := (snd x, fst x + snd x).

(** A number is positive if multiplying it by phi, often enough, makes that plain. *)
Definition plain (x : golden) := 0 <= fst x /\ 0 <= snd x /\ 0 < fst x + snd x.
Inductive positive x : Prop :=
| plainly : plain x -> positive x
| later : positive (times_phi x) -> positive x.

Ltac pairs := repeat match goal with x : golden |- _ => destruct x end;
  unfold plain, plus, minus, times, times_phi in *; cbn [fst snd] in *.

Lemma positive_as x y : positive x -> fst x = fst y -> snd x = snd y -> positive y.
Proof. pairs. now intros H <- <-. Qed.

Lemma positive_times_phi x : positive x -> positive (times_phi x).
Proof. intros [H|H]; [apply plainly; pairs; lia|easy]. Qed.

Lemma positive_plus x y : positive x -> positive y -> positive (plus x y).
Proof.
  intros X. revert y. induction X as [x X|x _ IH]; intros y Y.
  - revert x X. induction Y as [y Y|y _ IH]; intros x X; [apply plainly; pairs; lia|].
    apply later, (positive_as _ _ (IH (times_phi x) ltac:(clear IH; pairs; lia))); cbn; lia.
  - apply later, (positive_as _ _ (IH _ (positive_times_phi _ Y))); cbn; lia.
Qed.

Lemma positive_times x y : positive x -> positive y -> positive (times x y).
Proof.
  intros X Y. induction X as [x X|x _ IH]; [induction Y as [y Y|y _ IH]|].
  - apply plainly. pairs. nia.
  - apply later, (positive_as _ _ IH); cbn; lia.
  - apply later, (positive_as _ _ IH); cbn; lia.
Qed.

Lemma positive_is_not_zero x : positive x -> ~ (fst x = 0 /\ snd x = 0).
Proof. induction 1; unfold plain in *; cbn in *; lia. Qed.

Lemma not_both x y : positive x -> positive y -> ~ (fst x + fst y = 0 /\ snd x + snd y = 0).
Proof. intros X Y. exact (positive_is_not_zero _ (positive_plus _ _ X Y)). Qed.

(** While the two parts differ in sign, multiplying by phi makes them smaller. *)
Fixpoint search fuel (x : golden) :=
  match fuel with
  | O => 0 <? fst x + snd x
  | S rest => if fst x * snd x <? 0 then search rest (times_phi x) else 0 <? fst x + snd x
  end.
Definition is_positive x := search (Z.to_nat (Z.abs (fst x) + Z.abs (snd x))) x.
Definition nonnegative (x : golden) := (fst x = 0 /\ snd x = 0) \/ positive x.

Lemma search_decides fuel : forall x,
  (fst x * snd x < 0 -> Z.abs (fst x) + Z.abs (snd x) <= Z.of_nat fuel) ->
  if search fuel x then positive x else nonnegative (minus x).
Proof.
  assert (Plain : forall x, 0 <= fst x * snd x ->
    if 0 <? fst x + snd x then positive x else nonnegative (minus x)).
  { intros x H. destruct (Z.ltb_spec 0 (fst x + snd x)); [apply plainly; pairs; nia|].
    destruct (Z.eq_dec (fst x + snd x) 0); [left|right; apply plainly]; pairs; nia. }
  induction fuel as [|fuel IH]; intros x Enough; cbn [search]; [apply Plain; nia|].
  destruct (Z.ltb_spec (fst x * snd x) 0) as [Mixed|]; [|now apply Plain].
  specialize (IH (times_phi x)). destruct search.
  all: lapply IH; [|cbn; intros Next; apply Z.lt_mul_0 in Mixed as Signs, Next; lia].
  - apply later.
  - intros [Zero|H]; [left; cbn in *; lia|right]. apply later, (positive_as _ _ H); cbn; lia.
Qed.

Lemma sign x : if is_positive x then positive x else nonnegative (minus x).
Proof. apply search_decides. lia. Qed.

Lemma nonnegative_as x y : nonnegative x -> fst x = fst y -> snd x = snd y -> nonnegative y.
Proof. pairs. now intros H <- <-. Qed.

Lemma nonnegative_plus x y : nonnegative x -> nonnegative y -> nonnegative (plus x y).
Proof.
  intros [X|X] Y; [apply (nonnegative_as _ _ Y); cbn; lia|right].
  destruct Y; [apply (positive_as _ _ X); cbn; lia|now apply positive_plus].
Qed.

Definition golden_group : ordered_group.
Proof.
  refine {| num := golden; zero := (0, 0); add := plus; opp := minus;
            le x y := nonnegative (plus y (minus x)); ltb x y := is_positive (plus y (minus x));
            eqb x y := (fst x =? fst y) && (snd x =? snd y) |}.
  1-4: abstract (intros; apply injective_projections; cbn; lia).
  - abstract (intros a b c A B; apply (nonnegative_as _ _ (nonnegative_plus _ _ A B)); cbn; lia).
  - abstract (intros a b [A|A] [B|B]; try apply (not_both _ _ A) in B;
              apply injective_projections; cbn in *; lia).
  - abstract (intros a b; pose proof (sign (plus b (minus a))) as H; destruct is_positive;
              [left; now right|right; apply (nonnegative_as _ _ H); cbn; lia]).
  - abstract (intros a b c H; apply (nonnegative_as _ _ H); cbn; lia).
  - abstract (intros a b; pose proof (sign (plus b (minus a))) as H; destruct is_positive; split;
      try easy; [intros [B|B]; [apply positive_is_not_zero in H|apply (not_both _ _ B) in H];
                 cbn in *; lia
                |intros _; apply (nonnegative_as _ _ H); cbn; lia]).
  - abstract (intros [] []; cbn; rewrite andb_true_iff, !Z.eqb_eq; intuition congruence).
Defined.

Lemma lt_is_positive x y : @lt golden_group x y <-> positive (plus y (minus x)).
Proof.
  unfold lt. rewrite <- ltb_false. cbn [ltb golden_group].
  pose proof (sign (plus y (minus x))) as H. destruct is_positive; split; try easy.
  intros P _. destruct H as [H|H]; [apply positive_is_not_zero in P|apply (not_both _ _ H) in P].
  all: cbn in *; lia.
Qed.

Definition golden_ring : ordered_ring golden_group times.
Proof.
  refine (Build_ordered_ring golden_group times (1, 0) _ _ _ _ _); unfold mul.
  1-4: abstract (intros; apply injective_projections; cbn -[Z.mul Z.add]; ring).
  abstract (intros a b A%lt_is_positive B%lt_is_positive;
    apply lt_is_positive, (positive_as _ _ (positive_times _ _ A B)); cbn; ring).
Defined.
End Pairs.

Section Embedding.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (r : num) (Positive : zero < r) (Equation : r * r = one - r).
Add Ring num_ring : ring_laws.

Definition whole := gen_phiZ zero one add mul opp.
Let whole_laws := gen_phiZ_morph (Eqsth num) (Eq_ext add mul opp) ring_laws.
Definition embed (x : golden) := whole (fst x) + whole (snd x) * (one + r).

Lemma whole_add a b : whole (a + b)%Z = whole a + whole b.
Proof. apply (morph_add whole_laws). Qed.

Lemma whole_opp a : whole (- a)%Z = opp (whole a).
Proof. apply (morph_opp whole_laws). Qed.

Lemma embed_plus x y : embed (plus x y) = embed x + embed y.
Proof. unfold embed; cbn [plus fst snd]. rewrite !whole_add. ring. Qed.

Lemma embed_minus x : embed (minus x) = opp (embed x).
Proof. unfold embed; cbn [minus fst snd]. rewrite !whole_opp. ring. Qed.

Lemma positive_sum a b : zero < a -> zero <= b -> zero < a + b.
Proof. intros A B L. apply A, (rearranged (le_add_both L B)). ring. Qed.

Lemma one_is_positive : zero < one.
Proof.
  replace one with (r + r * r) by (rewrite Equation; ring).
  apply positive_sum; [easy|now apply lt_le, mul_positive].
Qed.

Lemma whole_nonnegative : forall a, (0 <= a)%Z -> zero <= whole a.
Proof.
  apply natlike_ind; [apply le_refl|]. intros a _ H. unfold Z.succ. rewrite Z.add_comm, whole_add.
  apply lt_le, positive_sum; [apply one_is_positive|easy].
Qed.

Lemma whole_positive a : (0 < a)%Z -> zero < whole a.
Proof.
  intros H. replace a with (1 + (a - 1))%Z by lia. rewrite whole_add.
  apply positive_sum; [apply one_is_positive|apply whole_nonnegative; lia].
Qed.

Lemma embed_positive x : positive x -> zero < embed x.
Proof.
  induction 1 as [x (_ & B & Sum)|x _ IH].
  - replace (embed x) with (whole (fst x + snd x) + whole (snd x) * r)
      by (unfold embed; rewrite whole_add; ring).
    auto using positive_sum, whole_positive, mul_nonnegative, whole_nonnegative, lt_le.
  - replace (embed x) with (r * embed (times_phi x)); [now apply mul_positive|].
    unfold embed; cbn [times_phi fst snd]. rewrite whole_add. ring [Equation].
Qed.

Lemma embed_lt x y : @lt golden_group x y -> embed x < embed y.
Proof.
  intros H%lt_is_positive%embed_positive L. apply H, (rearranged L).
  rewrite embed_plus, embed_minus. ring.
Qed.
End Embedding.
