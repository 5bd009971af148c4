(** Whole numbers and powers in an ordered ring, and how roots compare. *)
Require Export Rings SpecRoots.

Section Powers.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M} (Nontrivial : zero < one).
Add Ring num_ring : ring_laws.

Lemma ones_add m n : ones (m + n) = ones m + ones n.
Proof. unfold ones. induction m; cbn; rewrite ?IHm; ring. Qed.

Lemma ones_mul m n : ones (m * n) = ones m * ones n.
Proof. induction m; cbn [Nat.mul]; rewrite ?ones_add, ?IHm; unfold ones; cbn; ring. Qed.

Lemma integer_as_difference z m n : z = (Z.of_nat m - Z.of_nat n)%Z -> integer z = ones m - ones n.
Proof.
  intros E. unfold integer.
  assert (Same : ones (Z.to_nat z + n) = ones (m + Z.to_nat (- z))) by (f_equal; lia).
  rewrite !ones_add in Same.
  transitivity (ones (Z.to_nat z) + ones n - ones n - ones (Z.to_nat (- z))); [|rewrite Same]; ring.
Qed.

Lemma integer_zero : integer 0 = zero.
Proof. unfold integer; cbn. ring. Qed.

Lemma integer_one : integer 1 = one.
Proof. change (zero + one - zero = one). ring. Qed.

Lemma integer_add a b : integer (a + b) = integer a + integer b.
Proof.
  rewrite (integer_as_difference _ (Z.to_nat a + Z.to_nat b) (Z.to_nat (- a) + Z.to_nat (- b)))
    by lia.
  unfold integer. rewrite !ones_add. ring.
Qed.

Lemma integer_mul a b : integer (a * b) = integer a * integer b.
Proof.
  unfold integer at 2 3.
  assert (A : a = (Z.of_nat (Z.to_nat a) - Z.of_nat (Z.to_nat (- a)))%Z) by lia.
  assert (B : b = (Z.of_nat (Z.to_nat b) - Z.of_nat (Z.to_nat (- b)))%Z) by lia.
  revert A B. generalize (Z.to_nat a) (Z.to_nat (- a)) (Z.to_nat b) (Z.to_nat (- b)).
  intros p q r s -> ->. rewrite (integer_as_difference _ (p * r + q * s) (p * s + q * r)) by lia.
  rewrite !ones_add, !ones_mul. ring.
Qed.

Lemma integer_power a k : (0 <= k)%Z -> integer (a ^ k) = power (integer a) (Z.to_nat k).
Proof.
  intros K. rewrite <- (Z2Nat.id k K) at 1. induction (Z.to_nat k) as [|j IH].
  - apply integer_one.
  - rewrite Nat2Z.inj_succ, Z.pow_succ_r, integer_mul, IH by lia. reflexivity.
Qed.

Lemma ones_nonnegative n : zero <= ones n.
Proof. rewrite <- (sum_zero n). apply sum_le. intros i _. now apply lt_le. Qed.

Lemma integer_le a b : (a <= b)%Z -> integer a <= integer b.
Proof.
  intros H. replace b with (a + (b - a))%Z by lia.
  rewrite integer_add, (integer_as_difference (b - a) (Z.to_nat (b - a)) 0) by lia.
  apply (rearranged (ones_nonnegative (Z.to_nat (b - a)))). change (ones 0) with zero. ring.
Qed.

Lemma integer_nonnegative a : (0 <= a)%Z -> zero <= integer a.
Proof. rewrite <- integer_zero. apply integer_le. Qed.

Lemma integer_positive a : (1 <= a)%Z -> zero < integer a.
Proof.
  intros H%integer_le Low. rewrite integer_one in H. exact (Nontrivial (le_trans _ _ _ H Low)).
Qed.

Lemma power_nonnegative x k : zero <= x -> zero <= power x k.
Proof. intros X. induction k; cbn; [now apply lt_le|now apply mul_nonnegative]. Qed.

Lemma power_of_product x y k : power (x * y) k = power x k * power y k.
Proof. induction k; cbn; rewrite ?IHk; ring. Qed.

Lemma power_of_power x j k : power x (k * j) = power (power x j) k.
Proof.
  assert (Sum : forall m n, power x (m + n) = power x m * power x n).
  { induction m; intros n; cbn; rewrite ?IHm; ring. }
  induction k; cbn; now rewrite ?Sum, ?IHk.
Qed.

Lemma power_increasing x y k : zero <= x -> x < y -> power x (S k) < power y (S k).
Proof.
  intros X Less. assert (Y : zero < y) by (intros H; exact (Less (le_trans _ _ _ H X))).
  induction k as [|k IH]; intros H.
  - apply Less, (rearranged H). cbn. ring.
  - apply (mul_positive y (power y (S k) - power x (S k)) Y).
    + intros Gap. apply IH, (rearranged Gap). ring.
    + apply (rearranged (le_add_both H (mul_gaps (lt_le _ _ Less) (power_nonnegative x (S k) X)))).
      cbn. ring.
Qed.

Lemma le_by_powers k x y : (0 < k)%nat -> zero <= y -> power x k <= power y k -> x <= y.
Proof.
  intros K Y H. destruct k; [lia|]. destruct (ltb y x) eqn:Test; [|now apply ltb_false].
  destruct (power_increasing y x k Y); [|easy]. intros L%ltb_false. congruence.
Qed.

Lemma root_enclosed degree radicand r unit low high :
  is_root degree radicand r -> (1 <= degree)%Z -> (0 <= unit)%Z -> (0 <= high)%Z ->
  (low ^ degree <= radicand * unit ^ degree <= high ^ degree)%Z ->
  integer low <= integer unit * r /\ integer unit * r <= integer high.
Proof.
  intros [Real Root] Degree Unit High [Below%integer_le Above%integer_le].
  rewrite integer_mul, !integer_power, <- Root, mul_comm, <- power_of_product
    in Below, Above by lia.
  split; apply (le_by_powers (Z.to_nat degree)).
  all: auto using mul_nonnegative, integer_nonnegative; lia.
Qed.

Lemma root_to_common degree radicand r times common :
  is_root degree radicand r -> (1 <= degree)%Z -> (1 <= times)%Z -> (degree * times = common)%Z ->
  power r (Z.to_nat common) = integer (radicand ^ times).
Proof.
  intros [_ Root] Degree Times <-. rewrite integer_power, <- Root, <- power_of_power by lia.
  f_equal. rewrite Z2Nat.inj_mul; lia.
Qed.

Lemma multiple_le c x y : (0 <= c)%Z -> x <= y -> integer c * x <= integer c * y.
Proof. intros C H. apply (rearranged (mul_gaps (integer_nonnegative c C) H)). ring. Qed.

Lemma multiple_ge c x y : (c <= 0)%Z -> x <= y -> integer c * y <= integer c * x.
Proof.
  intros C%integer_le H. rewrite integer_zero in C. apply (rearranged (mul_gaps C H)). ring.
Qed.

(** Bounds on a positive multiple of x tell its sign. *)
Lemma positive_by_bound unit low x :
  (1 <= unit)%Z -> (1 <= low)%Z -> integer low <= integer unit * x -> zero < x.
Proof.
  intros Unit Low Bound X%(multiple_le unit); [|lia].
  apply (integer_positive low Low), (rearranged (le_trans _ _ _ Bound X)). ring.
Qed.

Lemma negative_by_bound unit high x :
  (1 <= unit)%Z -> (high < 0)%Z -> integer unit * x <= integer high -> x < zero.
Proof.
  intros Unit High Bound X%(multiple_le unit); [|lia].
  assert (Gap := integer_le (high + 1) 0 ltac:(lia)).
  rewrite integer_add, integer_one, integer_zero in Gap.
  apply Nontrivial, (rearranged (le_add_both Gap (le_trans _ _ _ X Bound))). ring.
Qed.

Lemma zero_by_bounds unit x :
  (1 <= unit)%Z -> integer 0 <= integer unit * x -> integer unit * x <= integer 0 -> x = zero.
Proof.
  rewrite integer_zero. intros Unit%integer_positive Low High.
  destruct (le_total zero x) as [X|X].
  - destruct (zero_or_positive x X) as [|P]; [easy|]. now destruct (mul_positive _ _ Unit P).
  - destruct (zero_or_positive (zero - x)) as [E|P]; [apply (rearranged X); ring| |].
    + transitivity (zero - (zero - x)); [|rewrite E]; ring.
    + destruct (mul_positive _ _ Unit P). apply (rearranged Low). ring.
Qed.
End Powers.
