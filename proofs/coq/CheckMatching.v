(** Why a cover proves a matching maximum, and what the functions of matching.py establish. *)
Require Export CheckSets.
Require SourceMatching.

Lemma count_without n A v : (v < n)%nat -> A v = true ->
  count n A = S (count n (fun u => negb (u =? v) && A u)).
Proof.
  intros Hv In.
  enough (H : forall m, count m A = (count m (fun u => negb (u =? v) && A u) + Nat.b2n (v <? m))%nat)
    by (rewrite H; lia).
  induction m as [|m IH]; [easy|]. cbn [count].
  destruct (Nat.eqb_spec m v) as [->|]; [rewrite In|destruct (A m)]; cbn [negb andb]; lia.
Qed.

Lemma pigeonhole n f k : forall A, all_below k (fun i => (f i < n)%nat /\ A (f i) = true) ->
  all_below k (fun i => all_below k (fun j => f i = f j -> i = j)) -> (k <= count n A)%nat.
Proof.
  induction k as [|k IH]; intros A Into Distinct; [lia|].
  rewrite (count_without n A (f k)) by (apply Into; lia). apply le_n_S, IH.
  - intros i Hi. destruct (Into i) as [? ->]; [lia|].
    specialize (Distinct i ltac:(lia) k ltac:(lia)). cbn in Distinct. lia.
  - intros i Hi j Hj. apply Distinct; lia.
Qed.

Section CheckMatching.
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).

Lemma cover_bounds_matching A k left right :
  vertex_cover N A -> matching N k left right -> (k <= size_of N A)%nat.
Proof.
  intros Cover [Given Disjoint].
  apply (pigeonhole _ (fun i => if A (left i) then left i else right i)).
  - intros i Hi. destruct (Given i Hi) as (a & Ha & <- & <-), (W a Ha).
    destruct (Cover a Ha), (A (tail N a)) eqn:In; easy.
  - intros i Hi j Hj. assert (One := Disjoint i Hi j Hj). assert (Other := Disjoint j Hj i Hi).
    cbn in One, Other. destruct (A (left i)), (A (left j)); lia.
Qed.

Lemma is_matching_sound k left j right i place n via :
  true_only_if
    (SourceMatching.is_matching
       [net N; naturals k left; naturals j right; integers i place; integers n via])
    (n = nodes N /\ matching N k left right).
Proof.
  enter. execute.
  apply (by_checking (fun p =>
    (exists a, (a < arcs N)%nat /\ tail N a = left p /\ head N a = right p) /\
    place (left p) = Z.of_nat p /\ place (right p) = Z.of_nat p)).
  - intros p Hp. execute using is_position_sound.
    split; [exists (Z.to_nat (via (left p))); lia|split; congruence].
  - intros All. execute. split; [easy|]. split; [intros p Hp; apply (All p Hp)|].
    intros p Hp q Hq Shared. destruct (All p Hp) as (_ & ? & ?), (All q Hq) as (_ & ? & ?).
    apply Nat2Z.inj. destruct Shared as [?|[?|?]]; congruence.
Qed.

Lemma is_cover_sound n A k :
  true_only_if (SourceMatching.is_cover [net N; flags n A; Int (Z.of_nat k)])
    (vertex_cover N A /\ size_of N A = k).
Proof.
  enter. execute.
  apply (by_checking (fun a => A (tail N a) = true \/ A (head N a) = true)).
  - intros a Ha. execute; auto.
  - intros All. execute using size_of_gives. split; [exact All|unfold size_of; lia].
Qed.

Lemma is_hall_set_sound own far via i side j A n partners k :
  all_below (arcs N) (fun a => own a < nodes N /\ far a < nodes N)%nat ->
  true_only_if
    (SourceMatching.is_hall_set
       [naturals (arcs N) own; naturals (arcs N) far; integers (nodes N) via;
        flags i side; flags j A; flags n partners; Int (Z.of_nat k)])
    (hall_set N own far side k A).
Proof.
  intros Ends. enter. execute.
  apply (by_checking (fun a => A (own a) = true -> partners (far a) = true)).
  { intros a Ha. destruct (Ends a Ha). execute; congruence. }
  intros Complete. execute.
  apply (by_checking (fun v => (A v = true -> side v = true) /\
    (partners v = true -> exists a, (a < arcs N)%nat /\ A (own a) = true /\ far a = v))).
  { intros v Hv. execute using is_position_sound; try (apply Ends; lia).
    all: split; [congruence|try congruence].
    all: intros _; exists (Z.to_nat (via v)); split; [lia|easy]. }
  intros Sound. execute using size_of_gives.
  split; [intros v Hv; apply (Sound v Hv)|]. exists partners. split; [|unfold size_of; lia].
  intros v Hv. split; [apply (Sound v Hv)|]. intros (a & Ha & In & <-). now apply Complete.
Qed.

Lemma turned_ends : all_below (arcs N) (fun a => head N a < nodes N /\ tail N a < nodes N)%nat.
Proof. intros a Ha. now destruct (W a Ha). Qed.
End CheckMatching.
