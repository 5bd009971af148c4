(** Why one period, checked in the run and at the limit, stands for all later ones. *)
Require Export SpecDivergence Rings.

Section Recurrences.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M} (N : network).
Add Ring num_ring : ring_laws.

Definition widest x u v a := forall b, joins N b u v -> no_wider N x u b a.
Definition first x u v a := all_below a (fun b => joins N b u v -> ~ no_wider N x u a b).
Definition bottleneck x p (arc : nat -> nat) tightest amount :=
  all_below (hops p) (fun i =>
    joins N (arc i) (node p i) (node p (S i)) /\ widest x (node p i) (node p (S i)) (arc i) /\
    (limited N (arc i) (node p i) -> amount <= residual N x (arc i) (node p i))) /\
  (tightest < hops p)%nat /\ limited N (arc tightest) (node p tightest) /\
  residual N x (arc tightest) (node p tightest) = amount.
Definition augmentation x y p arc tightest amount :=
  route N p /\ zero < amount /\ bottleneck x p arc tightest amount /\
  all_below (hops p) (fun i => first x (node p i) (node p (S i)) (arc i)) /\
  all_below (arcs N) (fun a => y a = x a + sent N p arc amount a).

Lemma augmentation_augments x y y' p arc tightest amount :
  augmentation x y p arc tightest amount -> all_below (arcs N) (fun a => y' a = y a) ->
  augments N p x y'.
Proof.
  intros (Route & Positive & (Hops & Tight) & First & Sent) Same.
  split; [easy|]. exists arc, amount. split; [easy|]. split; [|split; [now exists tightest|]].
  - intros i Hi. destruct (Hops i Hi) as (Joins & Widest & Fits). split; [|easy]. split; [easy|].
    intros b Hb. split; [now apply Widest|]. intros Earlier. now apply (First i Hi).
  - intros a Ha. rewrite Same by easy. now apply Sent.
Qed.

Lemma lt_by_difference {a b} : a < b -> forall c d, b - a = d - c -> c < d.
Proof.
  intros H c d E L. apply H, (rearranged L).
  transitivity (zero - (d - c)); [|rewrite <- E]; ring.
Qed.

Lemma mix_lt t a b c d : zero < t -> t <= one -> a <= c -> b < d -> mix t a b < mix t c d.
Proof.
  intros Low High First Second L. apply (mul_positive t (d - b) Low).
  - apply (lt_by_difference Second). ring.
  - apply (rearranged (le_add_both L (mul_gaps High First))). unfold mix; ring.
Qed.

Lemma between_zero_and_one a : a * a < a -> zero < a /\ a < one.
Proof.
  intros H. assert (Positive : zero < a).
  { intros L. apply H, (rearranged (le_add_both L (mul_gaps L L))). ring. }
  split; [easy|]. intros L. apply H, (rearranged (mul_gaps L (lt_le _ _ Positive))). ring.
Qed.

(** * Between the limit and a flow of the run *)
Section Between.
Context (limit : nat -> num) (t : num) (Low : zero < t) (High : t <= one).
Definition towards x (a : nat) := mix t (limit a) (x a).
Let mixed a b c d := mix_le t a b c d (lt_le _ _ Low) High.

Lemma residual_towards x a u :
  residual N (towards x) a u = mix t (residual N limit a u) (residual N x a u).
Proof. unfold residual, towards, mix. destruct (_ =? _); ring. Qed.

Lemma outflow_towards x v : outflow N (towards x) v = mix t (outflow N limit v) (outflow N x v).
Proof.
  unfold outflow. rewrite <- sum_mix. apply sum_equal. intros a _.
  unfold towards, mix. destruct (tail N a =? v), (head N a =? v); cbn; ring.
Qed.

Lemma mix_same a : a = mix t a a.
Proof. unfold mix; ring. Qed.

Lemma feasible_towards x : feasible N limit -> feasible N x -> feasible N (towards x).
Proof.
  intros [B1 C1] [B2 C2]. split.
  - intros a Ha. destruct (B1 a Ha), (B2 a Ha).
    split; intros; [rewrite (mix_same (lower N a))|rewrite (mix_same (upper N a))]; apply mixed;
      auto.
  - intros v Hv Inner. now rewrite outflow_towards, C1, C2, <- mix_same.
Qed.

Lemma value_towards x : value_of N x < value_of N limit ->
  value_of N (towards x) < value_of N limit.
Proof.
  intros Less. rewrite (mix_same (value_of N limit)).
  replace (value_of N (towards x)) with (mix t (value_of N limit) (value_of N x)).
  - apply mix_lt; auto using le_refl.
  - unfold value_of. rewrite <- sum_mix. apply sum_equal. intros v _.
    rewrite outflow_towards. destruct is_source; cbn; [easy|now rewrite <- mix_same].
Qed.

Lemma augmentation_towards x y p arc tightest amount :
  augmentation x y p arc tightest amount -> bottleneck limit p arc tightest zero ->
  augmentation (towards x) (towards y) p arc tightest (mix t zero amount).
Proof.
  intros (Route & Positive & (Hops & Hop & Limited & Tight) & First & Sent) (Hops' & _ & _ & Full).
  split; [easy|]. split; [|split; [split|split]].
  - rewrite (mix_same zero) at 1. apply mix_lt; auto using le_refl.
  - intros i Hi. destruct (Hops i Hi) as (Joins & Widest & Fits),
    (Hops' i Hi) as (_ & Widest' & Fits').
    split; [easy|]. split.
    + intros b Hb L. destruct (Widest b Hb L), (Widest' b Hb L). rewrite !residual_towards. auto.
    + intros L. rewrite residual_towards. auto.
  - now rewrite residual_towards, Tight, Full.
  - intros i Hi b Earlier Hb Narrow. apply (First i Hi b Earlier Hb). intros L.
    destruct (Narrow L) as [L' Le], (Hops' i Hi) as (_ & Widest' & _). split; [easy|].
    apply ltb_false. destruct ltb eqn:Test; [exfalso|easy]. rewrite !residual_towards in Le.
    revert Le. apply mix_lt; [easy|easy|now apply Widest'|]. intros E%ltb_false. congruence.
  - intros a Ha. replace (sent N p arc (mix t zero amount) a) with (t * sent N p arc amount a).
    + unfold towards, mix. rewrite (Sent a Ha). ring.
    + unfold sent. rewrite <- sum_scaled. apply sum_equal. intros i _.
      unfold mix. destruct (arc i =? a), (tail N a =? node p i); cbn; ring.
Qed.
End Between.

(** * The whole run *)
Section Run.
Context (paths : nat -> path) (lead_in period : nat) (limit : nat -> num) (factor : num).
Context (flows : nat -> nat -> num) (Period : (0 < period)%nat) (Factor : factor * factor < factor).
Context (Feasible : feasible N limit).
Context (Below : all_below (S (lead_in + period)) (fun k =>
  feasible N (flows k) /\ value_of N (flows k) < value_of N limit)).
Context (Steps : all_below (lead_in + period) (fun k => exists arc tightest amount,
  augmentation (flows k) (flows (S k)) (paths k) arc tightest amount /\
  ((lead_in <= k)%nat -> bottleneck limit (paths k) arc tightest zero))).
Context (Scaled : all_below (arcs N) (fun a =>
  flows (lead_in + period) a - limit a = factor * (flows lead_in a - limit a))).

Fixpoint power n := match n with O => one | S k => power k * factor end.

Lemma power_in_range n : zero < power n /\ power n <= one.
Proof.
  destruct (between_zero_and_one _ Factor) as [Low High%lt_le]. induction n as [|n [A B]]; cbn.
  - split; [|apply le_refl]. intros L. now apply Low, (le_trans _ one).
  - split; [now apply mul_positive|].
    apply (rearranged (le_add_both B (mul_gaps High (lt_le _ _ A)))). ring.
Qed.

Definition run k := if k <? lead_in then flows k else
  towards limit (power ((k - lead_in) / period)) (flows (lead_in + (k - lead_in) mod period)).

Lemma in_some_period k : (lead_in <= k -> exists n j, j < period /\
  k = lead_in + (j + n * period))%nat.
Proof.
  exists ((k - lead_in) / period)%nat, ((k - lead_in) mod period)%nat.
  pose proof (Nat.div_mod (k - lead_in) period). split; [apply Nat.mod_upper_bound|]; lia.
Qed.

Lemma in_period n j : (j < period)%nat -> let k := (lead_in + (j + n * period))%nat in
  run k = towards limit (power n) (flows (lead_in + j)) /\
  script paths lead_in period k = paths (lead_in + j).
Proof.
  intros Hj k. unfold run, script. destruct (Nat.ltb_spec k lead_in); [lia|].
  replace (k - lead_in)%nat with (j + n * period)%nat by lia.
  now rewrite Nat.div_add, Nat.mod_add, Nat.div_small, Nat.mod_small by lia.
Qed.

Lemma up_to_first_period k a : (k <= lead_in)%nat -> run k a = flows k a.
Proof.
  intros Hk. unfold run. destruct (Nat.ltb_spec k lead_in); [easy|]. replace k with lead_in by lia.
  rewrite Nat.sub_diag, Nat.div_0_l, Nat.mod_0_l, Nat.add_0_r by lia. unfold towards, mix; cbn;
    ring.
Qed.

Lemma next_in_period n j : (j < period)%nat -> all_below (arcs N) (fun a =>
  run (S (lead_in + (j + n * period))) a = towards limit (power n) (flows (S (lead_in + j))) a).
Proof.
  intros Hj a Ha. rewrite <- (Nat.add_succ_r lead_in j).
  replace (S (lead_in + (j + n * period))) with (lead_in + (S j + n * period))%nat by lia.
  destruct (Nat.eq_dec (S j) period) as [Last|].
  - replace (S j + n * period)%nat with (0 + S n * period)%nat by lia.
    rewrite (proj1 (in_period (S n) 0 Period)), Last, Nat.add_0_r.
    unfold towards, mix. rewrite (Scaled a Ha). cbn; ring.
  - now rewrite <- (proj1 (in_period n (S j) ltac:(lia))).
Qed.

Lemma run_is_endless : endless_run N (script paths lead_in period) run (value_of N limit).
Proof.
  intros k. destruct (Nat.ltb_spec k lead_in) as [Early|(n & j & Hj & ->)%in_some_period].
  - unfold script, run at 1 3 4. rewrite (proj2 (Nat.ltb_lt _ _) Early).
    split; [|apply Below; lia]. destruct (Steps k) as (arc & hop & amount & Step & _); [lia|].
    apply (augmentation_augments _ _ _ _ _ _ _ Step). intros a _. now apply up_to_first_period.
  - destruct (in_period n j Hj) as [-> ->], (power_in_range n) as [Low High].
    destruct (Below (lead_in + j)%nat); [lia|].
    split; [|auto using feasible_towards, value_towards].
    destruct (Steps (lead_in + j)%nat) as (arc & hop & amount & Step & AtLimit); [lia|].
    eapply augmentation_augments; [|now apply next_in_period].
    apply augmentation_towards; [easy|easy|exact Step|apply AtLimit; lia].
Qed.

Lemma recurrence_diverges : diverges N paths lead_in period (flows O) limit factor.
Proof.
  destruct (between_zero_and_one _ Factor). split; [easy|]. split; [easy|].
  exists run. split; [apply run_is_endless|]. intros a Ha. split; [apply up_to_first_period; lia|].
  intros k (n & j & Hj & ->)%in_some_period.
  replace (lead_in + (j + n * period) + period)%nat with (lead_in + (j + S n * period))%nat by lia.
  rewrite !(proj1 (in_period _ j Hj)). unfold towards, mix; cbn; ring.
Qed.
End Run.

(** * A step leaves no choice, so the endless run is the only one *)
Lemma taken_is_unique x u v a b : taken N x u v a -> taken N x u v b -> a = b.
Proof.
  intros [Ja A] [Jb B]. destruct (A b Jb), (B a Ja), (Nat.lt_total a b) as [|[|]]; tauto.
Qed.

Lemma augments_alike p x x' y :
  all_below (arcs N) (fun a => x a = x' a) -> augments N p x' y -> augments N p x y.
Proof.
  intros Same (Route & arc & amount & Positive & Hops & (i & Hi & Limited & Tight) & Sent).
  assert (E : forall a u v, joins N a u v -> residual N x a u = residual N x' a u).
  { intros a u v [Ha _]. unfold residual. now rewrite (Same a Ha). }
  split; [easy|]. exists arc, amount. split; [easy|]. split; [|split].
  - intros j Hj. destruct (Hops j Hj) as [[Joins Widest] Fits]. rewrite (E _ _ _ Joins).
    split; [split; [easy|]|easy]. intros b Hb. unfold no_wider.
    rewrite (E _ _ _ Joins), (E _ _ _ Hb). exact (Widest b Hb).
  - exists i. now rewrite (E _ _ _ (proj1 (proj1 (Hops i Hi)))).
  - intros a Ha. now rewrite (Same a Ha), (Sent a Ha).
Qed.

Lemma one_result p x x' y z : all_below (arcs N) (fun a => x a = x' a) ->
  augments N p x y -> augments N p x' z -> all_below (arcs N) (fun a => y a = z a).
Proof.
  intros Alike (_ & arc & m & _ & Hops & (i & Hi & Li & Ti) & Y).
  intros (_ & arc' & m' & _ & Hops' & (j & Hj & Lj & Tj) & Z)%(augments_alike _ _ _ _ Alike).
  assert (Same : all_below (hops p) (fun i => arc i = arc' i)).
  { intros k Hk. eapply taken_is_unique; [apply Hops|apply Hops']; easy. }
  assert (m = m') as <-.
  { apply le_antisym.
    - rewrite <- Tj. rewrite <- (Same j Hj) in *. now apply Hops.
    - rewrite <- Ti. rewrite (Same i Hi) in *. now apply Hops'. }
  intros a Ha. rewrite Y, Z by easy. f_equal. apply sum_equal. intros k Hk. now rewrite Same.
Qed.
End Recurrences.
