(** The textbook run. The checker is run on it in the ring of Golden.v, and what it shows there is
    carried over to any ordered ring. *)
Require Export SpecTextbook CheckDivergence Golden.

Section Carrying.
Context {G H : ordered_group} (h : @num G -> @num H).
Context (Additive : forall a b, h (a + b) = h a + h b) (Rising : forall a b, a < b -> h a < h b).

Lemma h_zero : h zero = zero.
Proof.
  transitivity (h zero + h zero - h zero); [group|]. rewrite <- Additive, add_zero. group.
Qed.

Lemma h_sub a b : h (a - b) = h a - h b.
Proof. replace a with (a - b + b) at 2 by group. rewrite Additive. group. Qed.

Lemma h_le a b : h a <= h b <-> a <= b.
Proof.
  split; intros L.
  - apply ltb_false. destruct ltb eqn:Test; [|easy]. now apply ltb_true, Rising in Test.
  - destruct (ltb a b) eqn:Test; [now apply lt_le, Rising, ltb_true|].
    apply ltb_false in Test. rewrite (le_antisym a b L Test). apply Sums.le_refl.
Qed.

Lemma h_sum n f g : (forall i, g i = h (f i)) -> sum n g = h (sum n f).
Proof. intros E. induction n; cbn; [now rewrite h_zero|]. now rewrite Additive, IHn, E. Qed.

Lemma h_when b a : when b (h a) = h (when b a).
Proof. destruct b; cbn; [easy|now rewrite h_zero]. Qed.

Context (c : nat -> @num G) (d : nat -> @num H) (Alike : forall a, d a = h (c a)).
Let N := with_capacities c.
Let K := with_capacities d.
Definition image (x : nat -> @num G) a := h (x a).

Lemma outflow_image x v : outflow K (image x) v = h (outflow N x v).
Proof. apply h_sum. intros a. unfold image. now rewrite h_sub, !h_when. Qed.

Lemma value_image x : value_of K (image x) = h (value_of N x).
Proof. apply h_sum. intros v. now rewrite outflow_image, h_when. Qed.

Lemma feasible_image x : feasible N x -> feasible K (image x).
Proof.
  intros [Bounds Balance]. split.
  - intros a Ha. cbn. unfold image. rewrite Alike, <- h_zero, !h_le. exact (Bounds a Ha).
  - intros v Hv Inner. rewrite outflow_image, (Balance v Hv Inner). apply h_zero.
Qed.

Lemma residual_image x a u : residual K (image x) a u = h (residual N x a u).
Proof.
  unfold residual, image. change (tail K a) with (tail N a).
  destruct (_ =? _); cbn; now rewrite h_sub, ?Alike, ?h_zero.
Qed.

Lemma no_wider_image x u a b : no_wider K (image x) u a b <-> no_wider N x u a b.
Proof. unfold no_wider. now rewrite !residual_image, h_le. Qed.

Lemma augments_image p x y : augments N p x y -> augments K p (image x) (image y).
Proof.
  intros (Route & arc & amount & Positive & Hops & (i & Hi & Limited & Tight) & Sent).
  split; [exact Route|]. exists arc, (h amount). split; [rewrite <- h_zero; auto|]. split; [|split].
  - intros j Hj. destruct (Hops j Hj) as [[Joins Widest] Fits].
    rewrite residual_image, h_le. split; [split; [exact Joins|]|exact Fits].
    intros b Hb. rewrite !no_wider_image. exact (Widest b Hb).
  - exists i. now rewrite residual_image, Tight.
  - intros a Ha. unfold image. rewrite (Sent a Ha), Additive. f_equal. symmetry. apply h_sum.
    intros j. rewrite <- h_when. change (tail K a) with (tail N a).
    destruct (tail N a =? _); now rewrite ?h_sub, ?h_zero.
Qed.

Lemma run_image paths flow bound :
  endless_run N paths flow bound -> endless_run K paths (fun k => image (flow k)) (h bound).
Proof.
  intros Run k. destruct (Run k) as (Step & Feasible & Below). rewrite value_image.
  auto using augments_image, feasible_image.
Qed.
End Carrying.

Lemma with_capacities_is_well_formed {G : ordered_group} c : well_formed (with_capacities c).
Proof. intros a Ha. cbn in Ha. do 9 (destruct a as [|a]; [cbn; lia|]). lia. Qed.

(** * The witness. [number a b] is a + b * r. *)
Module Witness.
#[local] Existing Instance golden_group.
Definition number (a b : Z) : num := (a - b, b)%Z.
Definition network := @textbook golden_group times golden_ring (number 0 1).
Definition column (entries : list num) i := nth i entries zero.
Definition row (table : list (list nat)) k i := nth i (nth k table []) O.
Definition width {A} (table : list (list A)) k := length (nth k table []).
Definition via := [[1; 4; 7]; [2; 5; 4; 3; 6]; [1; 4; 5; 8]; [2; 5; 4; 3; 6]; [0; 3; 4; 7]].
Definition tightest k := Z.of_nat (nth k [1; 1; 1; 3; 2] O).
Definition amounts := column [number 1 0; number 0 1; number 0 1; number 1 (-1); number 1 (-1)].
Definition factor := number 1 (-1).
Definition limit := column [number 0 1; number 2 0; number 1 1; number 1 0; number 1 0;
                            number 0 1; number 1 1; number 1 1; number 1 0].
Definition best := column (map (fun a => number a 0) [4; 1; 4; 0; 1; 0; 4; 1; 4]%Z).
Definition visits k i := nth i (nth k textbook_paths []) 0%Z.
Definition paths k := path_of (width textbook_paths k) (visits k).
Definition flows k a := sum k (fun j => sent network (paths j) (row via j) (amounts j) a).

Lemma accepted {result claim} : true_only_if result claim -> result = Some (Bool true) -> claim.
Proof. now intros [->|[_ Claim]]. Qed.

Lemma it_diverges : @diverges _ times network golden_ring paths 1 4 (fun _ => zero) limit factor.
Proof.
  apply (accepted (is_divergent_sound (R := golden_ring) network
    (with_capacities_is_well_formed _)
    5 (width textbook_paths) visits 1 9 limit factor
    6 (fun _ => 9) flows 5 (width via) (fun k i => Z.of_nat (row via k i)) 5 tightest 5 amounts)).
  vm_compute. reflexivity.
Qed.

Lemma best_is_feasible : feasible network best.
Proof.
  apply (accepted (@is_feasible_sound golden_group times network
    (with_capacities_is_well_formed _) 9 best)).
  vm_compute. reflexivity.
Qed.
End Witness.

Section Textbook.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (r : num) (Positive : zero < r) (Equation : r * r = one - r).
Add Ring num_ring : ring_laws.

Lemma textbook_diverges : let bound := one + one + one + r + r in
  (exists flow, (forall a, (a < 9)%nat -> flow O a = zero) /\
                endless_run (textbook r) textbook_script flow bound) /\
  (exists better, feasible (textbook r) better /\ bound < value_of (textbook r) better).
Proof.
  pose (h := embed r : @num golden_group -> @num G).
  assert (Additive : forall a b, h (@add golden_group a b) = h a + h b) by apply embed_plus.
  assert (Rising : forall a b, @lt golden_group a b -> h a < h b) by now apply embed_lt.
  assert (Alike : forall a, upper (textbook r) a = h (upper Witness.network a)).
  { intros a. do 9 (destruct a as [|a]; [unfold h, embed; cbn; ring|]).
    destruct a; unfold h, embed; cbn; ring. }
  cbv zeta. replace (one + one + one + r + r) with (h (value_of Witness.network Witness.limit)).
  - destruct Witness.it_diverges as (_ & _ & flow & Run & Start). split.
    + exists (fun k => image h (flow k)). split;
      [|exact (run_image h Additive Rising _ _ Alike _ _ _ Run)].
      intros a Ha. unfold image. rewrite (proj1 (Start a Ha)). now apply h_zero.
    + exists (image h Witness.best).
      split; [exact (feasible_image h Additive Rising _ _ Alike _ Witness.best_is_feasible)|].
      unfold textbook. rewrite (value_image h Additive (upper Witness.network)).
      apply Rising, ltb_true. vm_compute. reflexivity.
  - replace (value_of Witness.network Witness.limit) with (1, 2)%Z by (vm_compute; reflexivity).
    unfold h, embed; cbn; ring.
Qed.
End Textbook.
