(** What the functions of roots.py establish. *)
Require Export Execution Powers.
Require SourceRoots.

Section CheckRoots.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M} (Nontrivial : zero < one).
Add Ring num_ring : ring_laws.

Lemma returned result (P : Z -> Prop) :
  yields result (fun v => exists z, v = Int z /\ P z) -> exists z, result = Some (Int z) /\ P z.
Proof. destruct result; [|easy]. intros (z & -> & H). now exists z. Qed.

Definition between low x high := integer low <= x /\ x <= integer high.

Lemma encloses_sound degree radicand low high unit :
  true_only_if (SourceRoots.encloses [enclosed_root degree radicand low high; Int unit])
    (forall r, is_root degree radicand r -> between low (integer unit * r) high).
Proof.
  enter. execute. intros r Root. apply (root_enclosed Nontrivial degree radicand); easy || lia.
Qed.

Section Sums.
Context (coefficient degree radicand low high : nat -> Z).
Notation rows size :=
  (Column size (fun i => enclosed_root (degree i) (radicand i) (low i) (high i))).

Definition bounds (is_upper : bool) z x := if is_upper then x <= integer z else integer z <= x.

Lemma bound_gives n is_upper :
  yields (SourceRoots.bound [integers n coefficient; rows n; Bool is_upper]) (fun result =>
    exists z, result = Int z /\ forall unit root,
      all_below n (fun i => between (low i) (unit * root i) (high i)) ->
      bounds is_upper z (unit * combination n coefficient root)).
Proof.
  enter. execute.
  apply (by_updating SourceRoots._total Int (fun k z => forall unit root,
    all_below k (fun i => between (low i) (unit * root i) (high i)) ->
    bounds is_upper z (unit * combination k coefficient root))).
  - execute. intros unit root _. unfold bounds, combination. rewrite integer_zero.
    destruct is_upper; apply le_equal; cbn; ring.
  - intros i z Hi SoFar. execute; intros unit root All.
    all: specialize (SoFar unit root (all_below_smaller _ _ All)).
    all: destruct (All i ltac:(lia)) as [Low High].
    all: unfold bounds, combination in *; rewrite integer_add, integer_mul; cbn [sum].
    all: destruct is_upper, (Z.ltb_spec (coefficient i) 0); try discriminate.
    all: assert (Up := multiple_le Nontrivial (coefficient i)).
    all: assert (Down := multiple_ge Nontrivial (coefficient i)).
    + apply (rearranged (le_add_both SoFar (Down _ _ ltac:(lia) Low))). ring.
    + apply (rearranged (le_add_both SoFar (Up _ _ ltac:(lia) Low))). ring.
    + apply (rearranged (le_add_both SoFar (Up _ _ ltac:(lia) High))). ring.
    + apply (rearranged (le_add_both SoFar (Down _ _ ltac:(lia) High))). ring.
  - intros z All. execute. now exists z.
Qed.

Lemma sign_gives n m unit root : all_below n (fun i => is_root (degree i) (radicand i) (root i)) ->
  yields (SourceRoots.sign [integers n coefficient; rows m; Int unit]) (fun result =>
    exists answer, result = Int answer /\ tells_sign answer (combination n coefficient root)).
Proof.
  intros Roots. enter. execute; try (eexists; split; [reflexivity|now left]).
  apply (by_checking (fun i => between (low i) (integer unit * root i) (high i))).
  - intros i Hi. execute using encloses_sound; [auto|]. eexists; split; [reflexivity|now left].
  - intros All. execute using bound_gives; (eexists; split; [reflexivity|]).
    all: repeat match goal with Bound : forall _ _, all_below _ _ -> _ |- _ =>
      specialize (Bound _ _ All); cbv [bounds] in Bound end.
    all: unfold tells_sign; subst.
    all: eauto 7 using (positive_by_bound Nontrivial unit), (negative_by_bound Nontrivial unit),
      (zero_by_bounds Nontrivial unit).
Qed.
End Sums.

Lemma reaches_sound degree radicand times common :
  true_only_if (SourceRoots.reaches [raised_root degree radicand times; Int common])
    (1 <= degree /\ 1 <= times /\ degree * times = common)%Z.
Proof. enter. execute. lia. Qed.

Lemma is_product_sound j a p k b q top bottom l c s x y z :
  is_root j a x -> is_root k b y -> is_root l c z ->
  true_only_if
    (SourceRoots.is_product
       [raised_root j a p; raised_root k b q; Int top; Int bottom; raised_root l c s])
    (zero < integer bottom /\ integer bottom * (x * y) = integer top * z).
Proof.
  intros X Y Z. enter. execute using reaches_sound. split; [now apply integer_positive|].
  assert (Common : (0 < l * s)%Z) by lia.
  assert (Powers : power (integer bottom * (x * y)) (Z.to_nat (l * s)) =
                   power (integer top * z) (Z.to_nat (l * s))).
  { rewrite !power_of_product, (root_to_common j a x p), (root_to_common k b y q),
      (root_to_common l c z s), <- !integer_power, <- !integer_mul by (easy || lia).
    f_equal. lia. }
  destruct X, Y, Z.
  apply le_antisym; apply (le_by_powers Nontrivial (Z.to_nat (l * s))); try lia.
  all: try (rewrite Powers; apply Sums.le_refl).
  all: repeat apply mul_nonnegative; try easy; apply integer_nonnegative; easy || lia.
Qed.
End CheckRoots.
