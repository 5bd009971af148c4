(** What the functions of divergence.py establish. *)
Require Export CheckFlows Recurrences.
Require SourceDivergence.
Module Code := SourceDivergence.

Section CheckDivergence.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M}.
Context (N : network) (W : well_formed N).

Ltac decided := eexists; split; [reflexivity|].
Notation index := Z.to_nat.
Notation flow x := (numbers (arcs N) x).

Lemma joins_decides a u v : (0 <= a < Z.of_nat (arcs N))%Z -> (0 <= u)%Z -> (0 <= v)%Z ->
  yields (Code.joins [net N; Int a; Int u; Int v])
    (fun r => exists b, r = Bool b /\ (b = true <-> joins N (index a) (index u) (index v))).
Proof. intros. enter. execute; decided; unfold joins; lia. Qed.

Lemma is_limited_decides a u : (0 <= a < Z.of_nat (arcs N))%Z -> (0 <= u)%Z ->
  yields (Code.is_limited [net N; Int a; Int u])
    (fun r => exists b, r = Bool b /\ (b = true <-> limited N (index a) (index u))).
Proof.
  intros. enter. execute; decided; unfold limited.
  all: destruct (Nat.eqb_spec (tail N (index a)) (index u)); easy || lia.
Qed.

Lemma residual_gives x a u : (0 <= a < Z.of_nat (arcs N))%Z -> (0 <= u)%Z ->
  yields (Code.residual [net N; flow x; Int a; Int u])
    (fun r => r = Num (residual N x (index a) (index u))).
Proof.
  intros. enter. execute; unfold residual.
  all: destruct (Nat.eqb_spec (tail N (index a)) (index u)); easy || lia.
Qed.

Lemma is_no_wider_decides x u a b :
  (0 <= a < Z.of_nat (arcs N))%Z -> (0 <= b < Z.of_nat (arcs N))%Z -> (0 <= u)%Z ->
  yields (Code.is_no_wider [net N; flow x; Int u; Int a; Int b])
    (fun r => exists t, r = Bool t /\ (t = true <-> no_wider N x (index u) (index a) (index b))).
Proof.
  intros. enter. execute using (is_limited_decides, residual_gives).
  all: decided; unfold no_wider, lt in *; intuition congruence.
Qed.

Lemma is_widest_sound x u v a : (0 <= a < Z.of_nat (arcs N))%Z -> (0 <= u)%Z -> (0 <= v)%Z ->
  true_only_if (Code.is_widest [net N; flow x; Int u; Int v; Int a])
    (widest N x (index u) (index v) (index a)).
Proof.
  intros. enter. execute.
  apply (by_checking (fun b => joins N b (index u) (index v) ->
    no_wider N x (index u) b (index a))).
  - intros b Hb. execute using (joins_decides, is_no_wider_decides).
    all: rewrite Nat2Z.id in *; intuition congruence.
  - intros All. execute. intros b Joins. apply All; apply Joins.
Qed.

Lemma beats_earlier_sound x u v a : (0 <= a < Z.of_nat (arcs N))%Z -> (0 <= u)%Z -> (0 <= v)%Z ->
  true_only_if (Code.beats_earlier [net N; flow x; Int u; Int v; Int a])
    (first N x (index u) (index v) (index a)).
Proof.
  intros. enter. execute. eapply by_checking; [|intros All; execute; exact All].
  intros b Hb. execute using (joins_decides, is_no_wider_decides).
  all: rewrite Nat2Z.id in *; intuition congruence.
Qed.

Definition has_nodes k (path : nat -> Z) := forall i, (i <= k)%nat -> (0 <= path i)%Z.
Definition has_arcs k (via : nat -> Z) :=
  forall i, (i < k)%nat -> (0 <= via i < Z.of_nat (arcs N))%Z.

Lemma is_route_sound size path k :
  true_only_if (Code.is_route [net N; integers size path; Int (Z.of_nat k)])
    (size = S k /\ has_nodes k path /\ route N (path_of (S k) path)).
Proof.
  enter. execute. assert (size = S k) by lia. subst size.
  apply (by_checking (fun i => (0 <= path i < Z.of_nat (nodes N))%Z /\
    is_source N (index (path i)) = (i =? 0) /\ is_sink N (index (path i)) = (i =? k) /\
    all_below i (fun j => path j <> path i))).
  - intros i Hi. execute. apply (by_checking (fun j => path j <> path i)).
    + intros j Hj. now execute.
    + intros All. execute. apply eqb_prop in Test2, Test3. repeat split; easy || lia.
  - intros All. execute. split; [easy|]. split; intros i Hi; [apply All; lia|].
    destruct (All i Hi) as (Node & Source & Sink & New). cbn in *. repeat split; try easy; [lia|].
    intros j Hj. specialize (New j Hj). destruct (All j) as [? _]; cbn in *; lia.
Qed.

Lemma is_bottleneck_sound x k path via tightest amount : has_nodes k path ->
  true_only_if
    (Code.is_bottleneck [net N; flow x; integers (S k) path; integers k via; Int tightest;
      Num amount])
    (has_arcs k via /\
     bottleneck N x (path_of (S k) path) (fun i => index (via i)) (index tightest) amount).
Proof.
  intros Nodes. enter. execute.
  apply (by_checking (fun i => let a := index (via i) in let u := index (path i) in
    (0 <= via i < Z.of_nat (arcs N))%Z /\
    joins N a u (index (path (S i))) /\ widest N x u (index (path (S i))) a /\
    (limited N a u -> amount <= residual N x a u))).
  - intros i Hi. pose proof (Nodes i ltac:(lia)). pose proof (Nodes (S i) Hi).
    execute using (joins_decides, is_widest_sound, is_limited_decides, residual_gives).
    all: cbv zeta; intuition congruence.
  - intros All. execute.
    all: destruct (All (index tightest)) as [Arc _]; [lia|].
    all: pose proof (Nodes (index tightest) ltac:(lia)).
    execute using (is_limited_decides, residual_gives).
    split; [intros i Hi; now apply All|]. split; [intros i Hi; now apply All|].
    cbn. split; [lia|tauto].
Qed.

Lemma change_on_gives a k path via amount : (a < arcs N)%nat -> has_nodes k path ->
  has_arcs k via ->
  yields (Code.change_on [net N; Int (Z.of_nat a); integers (S k) path; integers k via; Num amount])
    (fun r => r = Num (sent N (path_of (S k) path) (fun i => index (via i)) amount a)).
Proof.
  intros Ha Nodes Arcs. enter. execute.
  apply (by_updating Code._change Num (fun i total =>
    total = sent N (path_of (S i) path) (fun i => index (via i)) amount a)).
  - now execute.
  - intros i total Hi ->. pose proof (Nodes i ltac:(lia)). pose proof (Arcs i Hi).
    execute; unfold sent; cbn [path_of hops node pred sum].
    all: destruct (Nat.eqb_spec (index (via i)) a), (Nat.eqb_spec (tail N a) (index (path i))).
    all: try lia; cbn [when]; group.
  - intros total ->. now execute.
Qed.

Lemma is_augmentation_sound x y size path k via tightest amount :
  true_only_if
    (Code.is_augmentation
      [net N; flow x; flow y; integers size path; integers k via; Int tightest; Num amount])
    (size = S k /\ has_nodes k path /\
     augmentation N x y (path_of size path) (fun i => index (via i)) (index tightest) amount).
Proof.
  enter. execute using is_route_sound. all: destruct Shown as [Nodes Route].
  execute using is_bottleneck_sound. destruct Shown as [Arcs Bottleneck].
  apply (by_checking (fun i => first N x (index (path i)) (index (path (S i))) (index (via i)))).
  - intros i Hi. pose proof (Nodes i ltac:(lia)). pose proof (Nodes (S i) Hi).
    pose proof (Arcs i Hi). now execute using beats_earlier_sound.
  - intros First. execute.
    apply (by_checking (fun a =>
      y a = x a + sent N (path_of (S k) path) (fun i => index (via i)) amount a)).
    + intros a Ha. now execute using change_on_gives.
    + intros Sent. execute. unfold augmentation. auto 7.
Qed.

Lemma value_of_gives x : yields (Code.value_of [net N; flow x]) (fun r => r = Num (value_of N x)).
Proof.
  enter. execute using (net_outflows_gives N W, sum_over_gives N).
  f_equal. apply sum_equal. intros v _. congruence.
Qed.

Lemma stay_below_sound n size flows bound :
  true_only_if (Code.stay_below [net N; Column n (fun k => numbers (size k) (flows k)); Num bound])
    (all_below n (fun k => size k = arcs N /\ feasible N (flows k) /\
      value_of N (flows k) < bound)).
Proof.
  enter. execute. eapply by_checking; [|intros All; execute; exact All].
  intros k Hk. execute.
  eapply by_verdict; [apply (is_feasible_sound N W)|intros [Size Feasible]|now execute].
  execute. rewrite Size at 1. now execute using value_of_gives.
Qed.

Lemma is_scaled_sound x y limit factor :
  true_only_if (Code.is_scaled [flow x; flow y; flow limit; Num factor])
    (all_below (arcs N) (fun a => y a - limit a = factor * (x a - limit a))).
Proof.
  enter. execute. eapply by_checking; [|intros All; execute; exact All]. intros a Ha. now execute.
Qed.

Lemma is_divergent_sound n size path lead_in m limit factor
    n1 size1 flows n2 size2 via n3 tightest n4 amounts :
  true_only_if
    (Code.is_divergent [net N; Column n (fun k => integers (size k) (path k)); Int lead_in;
      numbers m limit; Num factor; Column n1 (fun k => numbers (size1 k) (flows k));
      Column n2 (fun k => integers (size2 k) (via k)); integers n3 tightest; numbers n4 amounts])
    (diverges N (fun k => path_of (size k) (path k)) (index lead_in) (n - index lead_in)
      (flows O) limit factor).
Proof.
  enter.
  execute using (is_well_formed_returns N, is_feasible_sound N W, value_of_gives, stay_below_sound).
  clear Shown. rename Shown0 into Feasible, Shown1 into Below.
  apply (by_checking (fun k => exists arc hop amount,
    augmentation N (flows k) (flows (S k)) (path_of (size k) (path k)) arc hop amount /\
    ((index lead_in <= k)%nat -> bottleneck N limit (path_of (size k) (path k)) arc hop zero))).
  - intros k Hk. execute. rewrite (proj1 (Below k ltac:(lia))), (proj1 (Below (S k) ltac:(lia))).
    execute using is_augmentation_sound. all: destruct Shown as [Nodes Step].
    all: execute using is_bottleneck_sound.
    all: do 3 eexists; split; [exact Step|]; easy || lia.
  - intros Steps. execute.
    rewrite !(fun k H => proj1 (Below k H)) by lia. execute using is_scaled_sound.
    apply recurrence_diverges; try replace (index lead_in + (n - index lead_in))%nat with n by lia.
    all: try easy; try lia.
    + intros k Hk. apply Below. lia.
Qed.
End CheckDivergence.
