(** Why a flow for each edge of a tree bounds the cuts between all pairs. *)
Require Import Wf_nat.
Require Export NodeCuts SpecCutTree.
Import Numbers Sums.

Lemma parts_comm cut u v : parts cut u v = parts cut v u.
Proof. apply xorb_comm. Qed.

Lemma parts_self cut u : parts cut u u = false.
Proof. apply xorb_nilpotent. Qed.

Section Flows.
Context {G : ordered_group} (N : network) (W : well_formed N).

Definition undirected := all_below (arcs N) (fun a =>
  has_upper N a = true -> zero <= upper N a /\ zero - upper N a = lower N a).

(** A sparse flow puts [amount i] on [arc i], for each i below [count]. *)
Variables (count : nat) (arc : nat -> nat) (amount : nat -> num).
Definition fits := all_below count (fun i =>
  (arc i < arcs N)%nat /\ (S i < count -> arc i < arc (S i))%nat /\
  (has_upper N (arc i) = true -> lower N (arc i) <= amount i /\ amount i <= upper N (arc i))).
Definition sparse_outflow k v :=
  sum k (fun i => when (tail N (arc i) =? v) (amount i) - when (head N (arc i) =? v) (amount i)).

Lemma sum_grows f m n : (m <= n)%nat -> all_below n (fun a => zero <= f a) -> sum m f <= sum n f.
Proof.
  induction 1 as [|n _ IH]; intros Positive; [apply le_refl|]. cbn.
  apply (rearranged (le_add_both (IH (all_below_smaller _ _ Positive)) (Positive n (le_n _)))).
  group.
Qed.

Lemma sum_of_some f : fits -> all_below (arcs N) (fun a => zero <= f a) ->
  sum count (fun i => f (arc i)) <= sum (arcs N) f.
Proof.
  intros Fits Positive.
  enough (H : forall k m, (k <= count)%nat -> (m <= arcs N)%nat -> (0 < k -> arc (pred k) < m)%nat ->
    sum k (fun i => f (arc i)) <= sum m f).
  { apply H; try lia. intros Some. apply Fits. lia. }
  induction k as [|k IH]; intros m Hk Hm Last.
  - apply (sum_grows f 0); [lia|]. intros a Ha. apply Positive. lia.
  - cbn in Last. apply le_trans with (sum (S (arc k)) f).
    + apply le_add, IH; try lia. destruct k; [lia|]. intros _. apply (Fits k); lia.
    + apply sum_grows; [lia|]. intros a Ha. apply Positive. lia.
Qed.

Theorem flow_bounds_cut u v way value cut capacity :
  undirected -> fits -> (u < nodes N)%nat -> (v < nodes N)%nat ->
  (forall w, sparse_outflow count w =
             when (u =? w) (signed way value) - when (v =? w) (signed way value)) ->
  parts cut u v = true -> has_capacity N cut capacity -> value <= capacity.
Proof.
  intros Undirected Fits Hu Hv Balanced Parted [Finite <-].
  set (F := {| nodes := nodes N; role := role N; supply := supply N; arcs := count;
               tail i := tail N (arc i); head i := head N (arc i); has_lower := has_lower N;
               lower := lower N; has_upper := has_upper N; upper := upper N |}).
  assert (Across : sum count (leaving F cut amount) =
                   when (cut u) (signed way value) - when (cut v) (signed way value)).
  { rewrite <- (outflow_of_set F) by (intros i Hi; now apply W, Fits).
    rewrite <- (sum_one_term _ _ (fun w => when (cut w) (signed way value)) Hu).
    rewrite <- (sum_one_term _ _ (fun w => when (cut w) (signed way value)) Hv), <- sum_sub.
    apply sum_equal. intros w _. change (outflow F amount w) with (sparse_outflow count w).
    rewrite Balanced. destruct (cut w), (u =? w), (v =? w); cbn [when]; group. }
  eapply le_trans; [|apply (sum_of_some _ Fits)].
  - apply le_trans with (signed (Bool.eqb way (cut u)) (sum count (leaving F cut amount))).
    { rewrite Across. unfold parts in Parted. apply le_equal.
      destruct way, (cut u), (cut v); try easy; cbn; group. }
    rewrite <- sum_signed. apply sum_le. intros i Hi. destruct (Fits i Hi) as (Ha & _ & Bounds).
    specialize (Finite _ Ha). specialize (Undirected _ Ha). unfold leaving, parts in *; cbn in *.
    destruct (Bool.eqb way (cut u)), (cut (tail N (arc i))), (cut (head N (arc i))); cbn in *.
    all: try (destruct (Undirected (Finite eq_refl)) as [_ Lower];
              rewrite <- Lower in Bounds; destruct (Bounds (Finite eq_refl))).
    all: by_adding.
  - intros a Ha. specialize (Finite a Ha). cbn in *.
    destruct (parts cut (tail N a) (head N a)); [apply Undirected; auto|apply le_refl].
Qed.
End Flows.

Section Trees.
Context {G : ordered_group} (N : network) (parent rank : nat -> nat).
Notation subtree := (subtree N parent).

Definition ranked := rank 0 = O /\ all_below (nodes N) (fun v =>
  parent v < nodes N /\ rank v < nodes N /\ (v <> 0 -> rank (parent v) < rank v))%nat.
Context (Ranked : ranked).

Lemma climbs_enough w k : forall v, (v < nodes N)%nat -> (rank v <= k)%nat ->
  climbs parent (S k) v w = climbs parent k v w.
Proof.
  induction k as [|k IH]; intros v Hv Rank; destruct (proj2 Ranked v Hv) as (? & ? & ?).
  - now replace v with O by lia.
  - destruct v as [|v]; [easy|]. change (climbs parent (S ?j) (S v) w) with
      ((S v =? w) || climbs parent j (parent (S v)) w). now rewrite IH by lia.
Qed.

Lemma subtree_step w v : (v < nodes N)%nat ->
  subtree w v = (v =? w) || (negb (v =? 0) && subtree w (parent v)).
Proof.
  intros Hv. unfold SpecCutTree.subtree. destruct (proj2 Ranked v Hv) as (_ & ? & _).
  now rewrite <- (climbs_enough w _ v) by lia.
Qed.

Lemma subtree_ranks w v : (v < nodes N)%nat ->
  subtree 0 v = true /\ (subtree w v = true -> v = w \/ (rank w < rank v)%nat).
Proof.
  induction v as [v IH] using (induction_ltof1 _ rank). unfold ltof in IH. intros Hv.
  destruct (proj2 Ranked v Hv) as (Parent & _ & Falls). rewrite !(subtree_step _ v Hv).
  destruct (Nat.eqb_spec v 0) as [|Inner]; cbn.
  - destruct (Nat.eqb_spec v w); cbn; intuition congruence.
  - specialize (Falls Inner). destruct (IH _ Falls Parent) as [Root Below]. split; [easy|].
    destruct (Nat.eqb_spec v w); [auto|]. intros [<-|]%Below; lia.
Qed.

(** The path between two nodes begins with the edge of the one whose rank is higher. *)
Lemma path_step u v : (u < nodes N)%nat -> (v < nodes N)%nat -> u <> v -> (rank v <= rank u)%nat ->
  u <> O /\ parts (subtree u) u v = true /\ parts (subtree u) (parent u) v = false /\
  forall w, u <> w -> parts (subtree w) u v = parts (subtree w) (parent u) v.
Proof.
  intros Hu Hv Different Higher. destruct Ranked as [Root All].
  destruct (All u Hu) as (Parent & _ & Falls), (All v Hv) as (_ & _ & ?).
  assert (Inner : u <> O) by (intros ->; lia). specialize (Falls Inner).
  assert (Other : subtree u v = false).
  { apply not_true_is_false. intros [|]%(subtree_ranks u v Hv); lia. }
  assert (Above : subtree u (parent u) = false).
  { apply not_true_is_false. intros [E|]%(subtree_ranks u _ Parent); [rewrite E in Falls|]; lia. }
  unfold parts. rewrite Other, Above, (subtree_step u u Hu), Nat.eqb_refl. repeat split; try easy.
  intros w Hw. rewrite (subtree_step w u Hu).
  now destruct (Nat.eqb_spec u w), (Nat.eqb_spec u 0).
Qed.

Context (is_finite : nat -> bool) (weight : nat -> num).
Definition resists w := forall cut capacity,
  parts cut w (parent w) = true -> has_capacity N cut capacity ->
  is_finite w = true /\ weight w <= capacity.

Lemma parted_on_path cut u v : (u < nodes N)%nat -> (v < nodes N)%nat -> parts cut u v = true ->
  exists w, (0 < w < nodes N)%nat /\ parts (subtree w) u v = true /\ parts cut w (parent w) = true.
Proof.
  remember (rank u + rank v)%nat as k eqn:Sum. revert u v Sum.
  induction k as [k IH] using lt_wf_ind.
  enough (Half : forall u v, k = (rank u + rank v)%nat -> (rank v <= rank u)%nat ->
    (u < nodes N)%nat -> (v < nodes N)%nat -> parts cut u v = true -> exists w,
    (0 < w < nodes N)%nat /\ parts (subtree w) u v = true /\ parts cut w (parent w) = true).
  { intros u v Sum Hu Hv Parted. destruct (Nat.le_ge_cases (rank v) (rank u)); [auto|].
    rewrite parts_comm in Parted. destruct (Half v u) as [w Found]; try (easy || lia).
    exists w. now rewrite (parts_comm _ u). }
  intros u v Sum Higher Hu Hv Parted.
  assert (Different : u <> v) by (intros ->; now rewrite parts_self in Parted).
  destruct (path_step u v Hu Hv Different Higher) as (Inner & First & Once & Others).
  destruct (parts cut u (parent u)) eqn:Here; [exists u; split; [lia|easy]|].
  destruct (proj2 Ranked u Hu) as (Parent & _ & Falls).
  destruct (IH (rank (parent u) + rank v)%nat ltac:(lia) _ _ eq_refl Parent Hv) as (w & ? & ? & ?).
  - unfold parts in *. now destruct (cut u), (cut v), (cut (parent u)).
  - exists w. now rewrite Others by congruence.
Qed.

Theorem resisting_is_cut_tree : (forall w, (0 < w < nodes N)%nat -> resists w) ->
  (forall w, finite_edge N is_finite w -> has_capacity N (subtree w) (weight w)) ->
  cut_tree N parent is_finite weight.
Proof.
  intros Resists Capacities. split; [|split; [easy|]].
  - intros v Hv. split; [now apply Ranked|now apply (subtree_ranks O)].
  - intros cut capacity u v Hu Hv Parted Capacity.
    destruct (parted_on_path cut u v Hu Hv Parted) as (w & Hw & OnPath & Cut).
    destruct (Resists w Hw _ _ Cut Capacity). now exists w.
Qed.

Theorem lightest_is_least inside has_value value : cut_tree N parent is_finite weight ->
  (forall w, finite_edge N is_finite w -> has_value = true /\ value <= weight w) ->
  proper N inside -> (has_value = true -> has_capacity N inside value) ->
  least_of_all N inside has_value value.
Proof.
  intros (_ & _ & Pairs) Lightest Proper Attained. split; [easy|split; [easy|]].
  intros cut capacity (v & Hv & Parted) Capacity.
  destruct (Pairs cut capacity v O) as (w & [? ?]%Lightest & _ & ?); try (easy || lia).
  eauto using le_trans.
Qed.
End Trees.
