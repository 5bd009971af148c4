(** What the functions of cut_tree.py establish. *)
Require Export Indexing TreeCuts.
Require SourceCutTree.
Import Numbers Sums.
Module Code := SourceCutTree.

Section CheckCutTree.
Local Set Default Proof Using "All".
Context {G : ordered_group} {M : product G} (N : network) (W : well_formed N).
Context (parents ranks starts used : nat -> Z) (size : nat).
Context (weight amount : nat -> num) (is_finite : nat -> bool).
Notation n := (nodes N).
Notation parent := (index parents).
Notation rank := (index ranks).
Notation on_path w u v := (parts (subtree N parent w) u v).
Context (Parents : in_range n parents n) (Ranks : in_range n ranks n).
Context (Starts : in_range (S n) starts (S size)) (Used : in_range size used (arcs N)).

Lemma is_undirected_sound : true_only_if (Code.is_undirected [net N]) (undirected N).
Proof.
  enter. execute.
  eapply by_checking; [|intros All; execute; exact All].
  intros a Ha. execute; [|congruence]. split; [by_adding|easy].
Qed.

Lemma is_tree_sound : (0 < n)%nat ->
  true_only_if (Code.is_tree [integers n parents; integers n ranks]) (ranked N parent rank).
Proof.
  intros Some. enter. run.
  apply (by_checking (fun v => v <> O -> (rank (parent v) < rank v)%nat)).
  - intros v Hv. run; lia.
  - intros All. run. split; [lia|]. intros v Hv.
    split; [now apply (index_below Parents)|split; [now apply (index_below Ranks)|now apply All]].
Qed.

(** * The cuts *)

(** The walk for arc a has come to u and v. The edges that it has passed have gained the arc. *)
Definition walked a (before : nat -> num) u v (now : nat -> num) :=
  (u < n)%nat /\ (v < n)%nat /\ forall w, is_finite w = true ->
    now w + when (on_path w u v) (upper N a) =
    before w + when (on_path w (tail N a) (head N a)) (upper N a) /\
    (has_upper N a = false -> on_path w (tail N a) (head N a) = on_path w u v).

Lemma walked_comm a before u v now : walked a before u v now -> walked a before v u now.
Proof.
  intros (? & ? & All). do 2 (split; [easy|]). intros w. rewrite (parts_comm _ v). apply All.
Qed.

Lemma walk_on a before u v now : ranked N parent rank -> walked a before u v now ->
  u <> v -> (rank v <= rank u)%nat -> (is_finite u = true -> has_upper N a = true) ->
  walked a before (parent u) v (fun w => if u =? w then now u + upper N a else now w).
Proof.
  intros Ranked (Hu & Hv & All) Different Higher Finite.
  destruct (path_step N _ _ Ranked u v Hu Hv Different Higher) as (_ & First & Once & Others).
  split; [now apply Ranked|split; [easy|]]. intros w Hw. destruct (All w Hw) as [<- Unlimited].
  destruct (Nat.eqb_spec u w) as [<-|Other]; [|now rewrite <- Others].
  rewrite First, Once, Finite by easy. split; [cbn; group|easy].
Qed.

Definition counted k (capacity : nat -> num) := forall w, is_finite w = true ->
  all_below k (fun a => on_path w (tail N a) (head N a) = true -> has_upper N a = true) /\
  sum k (fun a => when (on_path w (tail N a) (head N a)) (upper N a)) = capacity w.

Lemma counted_on a before u now : counted a before -> walked a before u u now -> counted (S a) now.
Proof.
  intros Counted (_ & _ & All) w Hw. destruct (Counted w Hw) as [Earlier Sum].
  destruct (All w Hw) as [Gain Unlimited]. rewrite parts_self in *. split.
  - intros b Hb. destruct (Nat.eq_dec b a) as [->|]; [|apply Earlier; lia].
    destruct (has_upper N a); [easy|now rewrite Unlimited].
  - cbn [sum]. rewrite Sum, <- Gain. cbn; group.
Qed.

Lemma are_capacities_sound spans : ranked N parent rank ->
  true_only_if
    (Code.are_capacities [net N; integers n parents; numbers n weight; flags n is_finite;
                          integers n ranks; integers (arcs N) spans])
    (forall w, finite_edge N is_finite w -> has_capacity N (subtree N parent w) (weight w)).
Proof.
  intros Ranked. enter. run.
  apply (by_updating Code._capacity (Fresh n) counted).
  - run. intros w _. split; [intros a Ha; lia|easy].
  - intros a before Ha Counted. destruct (W a Ha) as [Tail Head]. run.
    all: lazymatch goal with
         | |- iterates ?s _ _ _ _ _ => apply (by_invariant (fun _ t => exists u v now,
             t = assign (assign (assign s Code._one (Int (Z.of_nat u)))
                                Code._other (Int (Z.of_nat v))) Code._capacity (Fresh n now) /\
             walked a before u v now));
           [ now exists (tail N a), (head N a), before
           | intros i t _ (u & v & now & -> & Walked); pose proof Walked as (? & ? & _); run;
             eexists _, _, _; (split; [reflexivity|]);
             apply walk_on; auto using walked_comm; (congruence || lia)
           | intros t (u & v & now & -> & Walked); run; eauto using counted_on ]
         | _ => idtac
         end.
    intros w Hw. destruct (Counted w Hw) as [Earlier Sum]. split.
    + intros b Hb. destruct (Nat.eq_dec b a) as [->|]; [easy|apply Earlier; lia].
    + cbn [sum]. rewrite Sum. replace (upper N a) with zero. destruct parts; cbn; group.
  - intros capacity Counted. run.
    apply (by_checking (fun w => w <> O -> is_finite w = true -> capacity w = weight w)).
    + intros w Hw. run; intros; (congruence || lia).
    + intros All. run. intros w [Hw Finite]. rewrite <- (All w) by (easy || lia).
      now apply Counted.
Qed.

(** * The flows *)

Notation arc_from start := (fun i => index used (start + i)).
Notation amount_from start := (fun i => amount (start + i)%nat).

Lemma fits_edges_sound start stop : (stop <= size)%nat ->
  true_only_if
    (Code.fits_edges [net N; integers size used; numbers size amount;
                      Int (Z.of_nat start); Int (Z.of_nat stop)])
    (fits N (stop - start) (arc_from start) (amount_from start)).
Proof.
  intros Stop. enter. run. rewrite rounds_between.
  eapply by_checking; [|intros All; run; exact All].
  intros i Hi. run; (split; [easy|split; [lia|]]); (easy || congruence).
Qed.

Lemma either_way_gives x way :
  yields (Code.either_way [net N; Num x; Bool way]) (fun r => r = Num (signed way x)).
Proof. enter. execute; subst way; f_equal; cbn; group. Qed.

Lemma touched_or_idle (P : nat -> Prop) arc x k v :
  all_below k (fun i => P (tail N (arc i)) /\ P (head N (arc i))) ->
  P v \/ sparse_outflow N arc x k v = zero.
Proof.
  induction k as [|k IH]; intros All; [now right|]. unfold sparse_outflow in *. cbn [sum].
  destruct (IH (all_below_smaller _ _ All)) as [| ->]; [now left|]. destruct (All k); [lia|].
  destruct (Nat.eqb_spec (tail N (arc k)) v) as [<-|]; [now left|].
  destruct (Nat.eqb_spec (head N (arc k)) v) as [<-|]; [now left|]. right. cbn; group.
Qed.

Notation resists := (resists N parent is_finite weight).

Lemma are_flows_sound is_upward : undirected N ->
  true_only_if
    (Code.are_flows [net N; integers n parents; numbers n weight; flags n is_finite;
                     flags n is_upward; integers (S n) starts; integers size used;
                     numbers size amount])
    (all_below n (fun w => w <> O -> is_finite w = true -> resists w)).
Proof.
  intros Undirected. enter. run.
  apply (by_updating Code._outflow (Fresh n) (fun k out => (forall v, out v = zero) /\
    all_below k (fun w => w <> O -> is_finite w = true -> resists w))).
  { run. split; [easy|]. intros w Hw; lia. }
  2: { intros out [_ All]. now run. }
  intros w clean Hw [Clean Earlier].
  assert (Extend : (w <> O -> is_finite w = true -> resists w) ->
                   all_below (S w) (fun w => w <> O -> is_finite w = true -> resists w)).
  { intros Last u Hu. destruct (Nat.eq_dec u w) as [->|]; [easy|apply Earlier; lia]. }
  run using fits_edges_sound.
  2, 3: split; [easy|]; apply Extend; intros; (congruence || lia).
  rewrite rounds_between. set (start := index starts w) in *.
  apply (by_updating Code._outflow (Fresh n)
    (fun k out => forall v, out v = sparse_outflow N (arc_from start) (amount_from start) k v)).
  { now run. }
  { intros i out Hi SoFar. run. intros v. unfold sparse_outflow in *. cbn [sum]. rewrite <- SoFar.
    generalize (tail N (index used (start + i))), (head N (index used (start + i))). intros t h.
    destruct (Nat.eqb_spec h v) as [->|], (Nat.eqb_spec t v) as [->|]; cbn; group. }
  intros out Out. run using either_way_gives. rewrite rounds_between.
  set (sent := signed (is_upward w) (weight w)) in *.
  lazymatch goal with |- iterates ?s _ _ _ _ _ =>
    let s := computed s in
    lazymatch looked_up s Code._outflow with Fresh _ ?f => pose (rest := f) end end.
  assert (Rest : forall v, out v = rest v + (when (w =? v) sent - when (parent w =? v) sent)).
  { intros v. unfold rest. generalize (parent w); intros p.
    destruct (Nat.eqb_spec p v) as [->|], (Nat.eqb_spec w v) as [->|]; cbn; group. }
  assert (Ends : zero = rest w /\ zero = rest (parent w)) by (split; assumption).
  apply (by_updating Code._outflow (Fresh n) (fun k now => (forall v, now v = rest v) /\
    all_below k (fun i => zero = rest (tail N (index used (start + i))) /\
                          zero = rest (head N (index used (start + i)))))).
  - exists rest. split; [reflexivity|]. split; [easy|]. intros i Hi; lia.
  - clearbody rest. intros i now Hi [Same Checked]. run. split.
    + intros v. rewrite <- Same.
      repeat match goal with |- context [?u =? v] => destruct (Nat.eqb_spec u v) end; congruence.
    + intros j Hj. destruct (Nat.eq_dec j i) as [->|]; [now rewrite <- !Same|apply Checked; lia].
  - clearbody rest. intros now [Same Checked]. run.
    assert (Zero : forall v, zero = rest v).
    { intros v. destruct (touched_or_idle (fun v => zero = rest v) (arc_from start)
                                          (amount_from start) _ v Checked) as [|Idle]; [easy|].
      rewrite <- Out, Rest in Idle.
      destruct Ends, (Nat.eqb_spec w v), (Nat.eqb_spec (parent w) v); try congruence.
      rewrite <- Idle. cbn; group. }
    split; [intros v; now rewrite Same|]. apply Extend. intros _ Finite cut capacity Parted Capacity.
    split; [easy|]. eapply (flow_bounds_cut N W _ _ _ w (parent w) (is_upward w)); try eassumption.
    intros v. rewrite <- Out, Rest, <- Zero. unfold sent. group.
Qed.

Lemma are_joined_sound :
  true_only_if
    (Code.are_joined [net N; integers n parents; flags n is_finite;
                      integers (S n) starts; integers size used])
    (all_below n (fun w => w <> O -> is_finite w = false -> resists w)).
Proof.
  enter. run.
  eapply by_checking; [|intros All; run; exact All].
  intros w Hw. run; intros ? ?; try (congruence || lia).
  all: intros cut capacity Parted [Finite _]; exfalso.
  all: set (a := index used (index starts w)) in *.
  all: assert (Ends : tail N a = w /\ head N a = parent w \/ head N a = w /\ tail N a = parent w)
         by lia.
  all: rewrite (Finite a) in *; [easy|easy|].
  all: destruct Ends as [[-> ->]|[-> ->]]; [|rewrite parts_comm]; easy.
Qed.

(** * The least of all *)

Lemma has_two_sides_sound inside :
  true_only_if (Code.has_two_sides [flags n inside]) (proper N inside).
Proof.
  enter. execute. apply (by_checking (fun _ => True)); [|intros _; now execute].
  intros v Hv. execute. exists v. unfold parts. now destruct (inside v), (inside 0).
Qed.

Lemma has_capacity_sound inside value :
  true_only_if (Code.has_capacity [net N; flags n inside; Num value]) (has_capacity N inside value).
Proof.
  enter. execute.
  apply (by_updating Code._total Num (fun k total =>
    all_below k (fun a => parts inside (tail N a) (head N a) = true -> has_upper N a = true) /\
    sum k (fun a => when (parts inside (tail N a) (head N a)) (upper N a)) = total)).
  - execute. split; [intros a Ha; lia|easy].
  - intros a total Ha [Earlier Sum]. execute; (split; [intros b Hb|cbn [sum]; rewrite Sum]).
    1, 3: destruct (Nat.eq_dec b a) as [->|]; [|apply Earlier; lia].
    all: unfold parts; destruct (inside (tail N a)), (inside (head N a)); try easy; cbn; group.
  - intros total All. execute. now subst value.
Qed.

Lemma is_least_sound inside value has_value : cut_tree N parent is_finite weight ->
  true_only_if
    (Code.is_least [net N; numbers n weight; flags n is_finite; flags n inside;
                    Num value; Bool has_value])
    (least_of_all N inside has_value value).
Proof.
  intros Tree. enter. execute.
  apply (by_checking
    (fun w => w <> O -> is_finite w = true -> has_value = true /\ value <= weight w)).
  - intros w Hw. execute; intros; (easy || congruence || lia).
  - intros All. execute using (has_two_sides_sound, has_capacity_sound).
    all: apply (lightest_is_least N parent is_finite weight); try (easy || congruence).
    all: intros w [Hw Finite]; apply All; (easy || lia).
Qed.
End CheckCutTree.

Lemma is_cut_tree_sound {G : ordered_group} {M : product G} N (W : well_formed N)
    a parents b weight c is_finite d inside value has_value
    e ranks f spans g is_upward h starts i used j amount :
  true_only_if
    (Code.is_cut_tree
       [net N; integers a parents; numbers b weight; flags c is_finite;
        flags d inside; Num value; Bool has_value; integers e ranks; integers f spans;
        flags g is_upward; integers h starts; integers i used; numbers j amount])
    (cut_tree N (index parents) is_finite weight /\ least_of_all N inside has_value value).
Proof.
  enter. execute using (is_well_formed_returns N). one_longer.
  execute using (@are_below_sound G M, @are_at_most_sound G M,
    is_undirected_sound N W parents ranks starts used i weight amount is_finite,
    is_tree_sound N W parents ranks starts used i weight amount is_finite,
    are_flows_sound N W parents ranks starts used i weight amount is_finite,
    are_joined_sound N W parents ranks starts used i weight amount is_finite,
    are_capacities_sound N W parents ranks starts used i weight amount is_finite).
  assert (Tree : cut_tree N (index parents) is_finite weight).
  { apply (resisting_is_cut_tree N _ (index ranks)); try easy. intros w Hw.
    destruct (is_finite w) eqn:Finite;
      match goal with H : all_below _ _ |- _ => apply H; (easy || lia) end. }
  now execute using (is_least_sound N W parents ranks starts used i weight amount is_finite).
Qed.
