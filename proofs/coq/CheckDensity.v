(** Why a split of the edges' weights proves a set densest, and that density.py tests one. *)
Require Export CheckSets.
Require SourceDensity.

Section Multiples.
Context {G : ordered_group}.

Lemma n_times_zero k : n_times k zero = zero.
Proof. induction k; cbn; rewrite ?IHk; group. Qed.

Lemma n_times_sum k n f : n_times k (sum n f) = sum n (fun i => n_times k (f i)).
Proof. induction k; cbn; [now rewrite sum_zero|now rewrite sum_add, IHk]. Qed.

Lemma n_times_count n A w : n_times (count n A) w = sum n (fun v => when (A v) w).
Proof. induction n; cbn; [easy|]. rewrite <- IHn. destruct (A n); cbn; group. Qed.
End Multiples.

Section CheckDensity.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).
Context (k : nat) (share : nat -> num) (A : nat -> bool) (rank : nat -> Z) (weight : num).

Definition other_share a := n_times k (upper N a) - share a.
Definition held (B : nat -> bool) a :=
  when (B (tail N a)) (share a) + when (B (head N a)) (other_share a).
Definition load_from m v := sum m (held (fun u => u =? v)).
Notation load := (load_from (arcs N)).
Definition shared_out :=
  all_below (arcs N) (fun a => zero <= share a /\ share a <= n_times k (upper N a)).
Definition ruled_out v := exists a, (a < arcs N)%nat /\
  (tail N a = v /\ zero < share a /\ precedes A rank (head N a) v \/
   head N a = v /\ share a < n_times k (upper N a) /\ precedes A rank (tail N a) v).
Definition level_or_below v :=
  load v < weight \/ load v = weight /\ (A v = true \/ ruled_out v).

Lemma load_of_set B m : (m <= arcs N)%nat ->
  sum (nodes N) (fun v => when (B v) (load_from m v)) = sum m (held B).
Proof.
  unfold load_from. induction m as [|a IH]; intros Ha; cbn [sum].
  - rewrite (sum_equal _ _ (fun _ => zero)); [apply sum_zero|]. intros v _. now destruct (B v).
  - destruct (W a Ha) as [Tail Head]. rewrite <- IH by lia. unfold held at 4.
    rewrite <- (sum_one_term _ _ (fun v => when (B v) (share a)) Tail).
    rewrite <- (sum_one_term _ _ (fun v => when (B v) (other_share a)) Head), <- !sum_add.
    apply sum_equal. intros v _. unfold held at 2.
    destruct (B v), (tail N a =? v), (head N a =? v); cbn; group.
Qed.

Section Against.
Context (Shared : shared_out) (Level : all_below (nodes N) level_or_below) (B : nat -> bool).
Let within a := n_times k (when (B (tail N a) && B (head N a)) (upper N a)).

Lemma edges_are_held : all_below (arcs N) (fun a => within a <= held B a).
Proof.
  intros a Ha. destruct (Shared a Ha) as [Low High]. unfold within, held, other_share.
  destruct (B (tail N a)), (B (head N a)); cbn; rewrite ?n_times_zero.
  - apply le_equal; group.
  - apply (rearranged Low); group.
  - apply (rearranged High); group.
  - apply le_equal; group.
Qed.

Lemma loads_are_bounded : all_below (nodes N) (fun v => when (B v) (load v) <= when (B v) weight).
Proof.
  intros v Hv. destruct (B v); [|apply le_refl].
  destruct (Level v Hv) as [H|[H _]]; [now apply lt_le|now apply le_equal].
Qed.

Lemma no_denser : n_times k (weight_within N B) <= n_times (size_of N B) weight.
Proof.
  unfold weight_within, size_of. rewrite n_times_sum, n_times_count.
  eapply le_trans; [apply sum_le, edges_are_held|]. rewrite <- load_of_set by easy.
  apply sum_le, loads_are_bounded.
Qed.

Lemma as_dense_lies_in_it :
  n_times k (weight_within N B) = n_times (size_of N B) weight -> subset N B A.
Proof.
  unfold weight_within, size_of. rewrite n_times_sum, n_times_count. fold within. intros Same.
  assert (Full : all_below (nodes N) (fun v => when (B v) weight <= when (B v) (load v))).
  { apply each_term_is_tight; [apply loads_are_bounded|].
    rewrite <- Same, load_of_set by easy. apply sum_le, edges_are_held. }
  assert (Inner : all_below (arcs N) (fun a => held B a <= within a)).
  { apply each_term_is_tight; [apply edges_are_held|].
    rewrite Same, <- load_of_set by easy. apply sum_le, loads_are_bounded. }
  refine (by_rank A rank _ _). intros v Earlier Hv In.
  destruct (Level v Hv) as [Below|(_ & [Member|(a & Ha & Step)])]; [|easy|].
  - specialize (Full v Hv). cbn in Full. rewrite In in Full. easy.
  - destruct (W a Ha) as [Tail Head]. specialize (Inner a Ha).
    unfold held, within, other_share in Inner.
    destruct Step as [(<- & Some & Before)|(<- & Some & Before)]; rewrite <- (proj2 Before).
    all: apply (Earlier _ Before); [easy|]; apply not_false_is_true; intros Out.
    all: rewrite In, Out in Inner; cbn in Inner; rewrite n_times_zero in Inner.
    all: apply Some, (rearranged Inner); group.
Qed.
End Against.

Lemma is_split_sound :
  true_only_if (SourceDensity.is_split [net N; Int (Z.of_nat k); numbers (arcs N) share]) shared_out.
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros a Ha. now execute.
Qed.

Lemma loads_of_gives :
  yields (SourceDensity.loads_of [net N; Int (Z.of_nat k); numbers (arcs N) share])
    (fun r => exists loads, r = numbers (nodes N) loads /\ forall v, loads v = load v).
Proof.
  enter. execute.
  apply (by_updating SourceDensity._load (Fresh (nodes N))
    (fun i loads => forall v, loads v = load_from i v)).
  - now execute.
  - intros a loads Ha SoFar. execute. intros v. unfold load_from in *. cbn [sum].
    rewrite <- SoFar. unfold held, other_share.
    destruct (Nat.eqb_spec (head N a) v) as [->|], (Nat.eqb_spec (tail N a) v) as [->|].
    all: cbn; group.
  - intros loads All. execute. now exists loads.
Qed.

Lemma weight_within_gives :
  yields (SourceDensity.weight_within [net N; flags (nodes N) A])
    (fun r => r = Num (weight_within N A)).
Proof.
  enter. execute.
  apply (by_updating SourceDensity._total Num (fun i total =>
    total = sum i (fun a => when (A (tail N a) && A (head N a)) (upper N a)))).
  - now execute.
  - intros a total Ha ->. execute; cbn [sum]; rewrite Test, ?Test0; cbn; group.
  - intros total ->. now execute.
Qed.

Lemma is_ruled_out_sound a v : (v < nodes N)%nat ->
  true_only_if
    (SourceDensity.is_ruled_out
       [net N; Int (Z.of_nat k); numbers (arcs N) share; flags (nodes N) A;
        integers (nodes N) rank; Int a; Int (Z.of_nat v)])
    (ruled_out v).
Proof.
  intros Hv. enter. execute using (is_position_sound, precedes_sound).
  all: exists (Z.to_nat a); split; [lia|auto].
Qed.
End CheckDensity.

Lemma is_densest_sound {G : ordered_group} {M : product G} N n A k weight m share i rank j via :
  well_formed N ->
  true_only_if
    (SourceDensity.is_densest
       [net N; flags n A; Int (Z.of_nat k); Num weight; numbers m share;
        integers i rank; integers j via])
    (largest_densest N A k weight).
Proof.
  intros W. enter.
  execute using (is_well_formed_returns N, size_of_gives, is_split_sound N,
                 weight_within_gives N W, loads_of_gives N W).
  apply (by_checking (level_or_below N k share A rank weight)).
  - intros v Hv. execute using (is_ruled_out_sound N W); unfold level_or_below.
    all: match goal with H : forall v, _ = load_from _ _ _ _ v |- _ => rewrite <- H end; auto.
  - intros Level. execute. split; [lia|]. do 2 (split; [easy|]). intros B.
    split; [eapply no_denser|eapply as_dense_lies_in_it]; eassumption.
Qed.
