(** What the functions of transport.py establish. Each proof follows its code. *)
Require Export CheckShape Plans.
Require SourceTransport.

Section CheckTransport.
Context {G : ordered_group} {M : product G} (n m : nat) (tails heads : nat -> Z) (opt : nat -> bool).
Notation T := (tableau_of n opt m tails heads).
Definition ends_in_range := in_range m tails n /\ in_range m heads n.

Lemma routes_are_sound : ends_in_range -> sound_routes T.
Proof. intros [Tails Heads] a Ha. specialize (Tails a Ha). specialize (Heads a Ha). cbn in *. lia. Qed.

Lemma are_routes_shows k :
  true_only_if (SourceTransport.are_routes [integers m tails; integers k heads; Int (Z.of_nat n)])
    (k = m /\ ends_in_range).
Proof. enter. now execute using are_below_sound. Qed.

Lemma is_better_gives a b side :
  yields (SourceTransport.is_better [Num a; Num b; Bool side])
    (fun r => r = Bool (if side then ltb b a else ltb a b)).
Proof. enter. execute; now subst. Qed.

Lemma not_better (side : bool) a b : (if side then ltb b a else ltb a b) = false -> no_worse side b a.
Proof. destruct side; apply ltb_false. Qed.

Lemma bounds_every_route_shows k j cost price side :
  true_only_if
    (SourceTransport.bounds_every_route
       [integers m tails; integers k heads; numbers j cost; numbers n price; Bool side])
    (j = m /\ k = m /\ ends_in_range /\ bounded T side cost price).
Proof.
  enter. execute using are_routes_shows.
  eapply by_checking; [|intros All; execute; do 3 (split; [easy|]); exact All].
  intros a Ha. destruct Shown as [Tails Heads].
  specialize (Tails a Ha). specialize (Heads a Ha). cbv beta in *.
  execute using is_better_gives. now apply not_better.
Qed.

Lemma bounds_idleness_sound price side :
  true_only_if (SourceTransport.bounds_idleness [flags n opt; numbers n price; Bool side; Num zero])
    (idle_bounded T side price).
Proof.
  enter. execute. eapply by_checking; [|intros All; execute; exact All].
  intros v Hv. execute using is_better_gives; cbn; [intros _; now apply not_better|congruence].
Qed.

Lemma are_shipments_sound size used x :
  true_only_if
    (SourceTransport.are_shipments [integers m tails; integers size used; numbers size x; Num zero])
    (in_range size used m /\ all_below size (fun k => zero <= x k)).
Proof.
  enter. execute. apply (by_checking (fun k => zero <= x k)).
  - intros k Hk. now execute.
  - intros All. now execute using are_below_sound.
Qed.

Lemma loads_gives size used x : ends_in_range -> in_range size used m ->
  yields
    (SourceTransport.loads [integers m tails; integers m heads; integers size used; numbers size x;
                            Int (Z.of_nat n); Num zero])
    (fun r => exists out, r = numbers n out /\ forall v, out v = load T (plan_of size used x) v).
Proof.
  intros [Tails Heads] Used. enter. execute. rewrite ?Nat2Z.id.
  apply (by_updating SourceTransport._load (Fresh n)
    (fun i out => forall v, out v = load T (plan_of i used x) v)).
  - now execute.
  - intros k out Hk SoFar. specialize (Used k Hk). cbv beta in Used.
    specialize (Tails (Z.to_nat (used k)) ltac:(lia)).
    specialize (Heads (Z.to_nat (used k)) ltac:(lia)). cbv beta in *.
    execute. intros v. unfold load in *. cbn in *. rewrite <- SoFar.
    destruct (Nat.eqb_spec (Z.to_nat (heads (Z.to_nat (used k)))) v) as [->|],
             (Nat.eqb_spec (Z.to_nat (tails (Z.to_nat (used k)))) v) as [->|]; cbn; group.
  - intros out All. execute. now exists out.
Qed.

Lemma meets_amounts_sound amount out :
  true_only_if (SourceTransport.meets_amounts [numbers n amount; flags n opt; numbers n out])
    (all_below n (fun v => out v = amount v \/ (opt v = true /\ out v <= amount v))).
Proof.
  enter. execute. eapply by_checking; [|intros All; execute; exact All].
  intros v Hv. execute; auto using Sums.lt_le.
Qed.

Lemma plan_cost_gives cost size used x : in_range size used m ->
  yields (SourceTransport.plan_cost [numbers m cost; integers size used; numbers size x; Num zero])
    (fun r => r = Num (plan_cost cost (plan_of size used x))).
Proof.
  intros Used. enter. execute.
  apply (by_updating SourceTransport._total Num (fun i t => t = plan_cost cost (plan_of i used x))).
  - now execute.
  - intros k t Hk ->. specialize (Used k Hk). cbv beta in Used. now execute.
  - intros t ->. now execute.
Qed.

Lemma worth_gives price amount :
  yields (SourceTransport.worth [numbers n price; numbers n amount; Num zero])
    (fun r => r = Num (sum n (fun v => price v * amount v))).
Proof.
  enter. execute.
  apply (by_updating SourceTransport._total Num (fun i t => t = sum i (fun v => price v * amount v))).
  - now execute.
  - intros v t Hv ->. now execute.
  - intros t ->. now execute.
Qed.

Lemma is_plan_at_its_bound_sound {R : ordered_ring G M} cost price side n1 amount n2 size used s x total :
  ends_in_range -> bounded T side cost price ->
  true_only_if
    (SourceTransport.is_plan_at_its_bound
       [integers m tails; integers m heads; numbers m cost; numbers n price; Bool side;
        numbers n1 amount; flags n2 opt; integers size used; numbers s x; Num total; Num zero])
    (best_plan T amount cost side (plan_of size used x) total).
Proof.
  intros Ends Bounded. enter. execute using are_shipments_sound. destruct Shown as [Used Positive].
  execute using (loads_gives, meets_amounts_sound, bounds_idleness_sound, plan_cost_gives, worth_gives).
  split; [split|split; [easy|]].
  - intros k Hk. specialize (Used k Hk). cbn in *. split; [lia|auto].
  - intros v Hv. rewrite <- H. now apply Shown.
  - intros Q Meets. replace total with (sum n (fun v => price v * amount v)).
    now apply (plan_bound T (routes_are_sound Ends)).
Qed.

Lemma is_assignment_sound chosen : ends_in_range ->
  true_only_if
    (SourceTransport.is_assignment [integers m tails; integers m heads; flags n opt; integers n chosen])
    (assigns T (choice_of chosen)).
Proof.
  intros [Tails Heads]. enter. execute. eapply by_checking; [|intros All; execute; exact All].
  intros v Hv. specialize (Tails (Z.to_nat (chosen v))). specialize (Heads (Z.to_nat (chosen v))).
  cbv beta in *. execute; unfold choice_of; destruct (Z.ltb_spec (chosen v) 0); try lia; [easy|].
  cbn. do 3 (split; [lia|]).
  split; match goal with |- context [(?z <? 0)%Z] => destruct (Z.ltb_spec z 0) end; lia || f_equal; lia.
Qed.

Lemma assignment_cost_gives cost chosen : ends_in_range -> assigns T (choice_of chosen) ->
  yields (SourceTransport.assignment_cost [integers m tails; numbers m cost; integers n chosen; Num zero])
    (fun r => r = Num (assignment_cost T cost (choice_of chosen))).
Proof.
  intros [Tails _] A. enter. execute.
  apply (by_updating SourceTransport._total Num
    (fun i t => t = sum i (paid_at T cost (choice_of chosen)))).
  - now execute.
  - intros v t Hv ->. specialize (Tails (Z.to_nat (chosen v))). cbv beta in Tails.
    assert (0 <= chosen v -> chosen v < Z.of_nat m)%Z.
    { specialize (A v Hv). unfold choice_of at 1 in A. cbn in A.
      destruct (Z.ltb_spec (chosen v) 0); lia. }
    clear A. execute; cbn [sum]; set (before := sum v _); unfold paid_at, choice_of.
    all: destruct (Z.ltb_spec (chosen v) 0); try lia; cbn; try group.
    all: destruct (Nat.eqb_spec (Z.to_nat (tails (Z.to_nat (chosen v)))) v); try lia; cbn; group.
  - intros t ->. now execute.
Qed.

Lemma sum_of_gives price :
  yields (SourceTransport.sum_of [numbers n price; Num zero]) (fun r => r = Num (sum n price)).
Proof.
  enter. execute. apply (by_updating SourceTransport._total Num (fun i t => t = sum i price)).
  - now execute.
  - intros v t Hv ->. now execute.
  - intros t ->. now execute.
Qed.

Lemma is_assignment_at_its_bound_sound cost price side n1 n2 chosen total :
  ends_in_range -> bounded T side cost price ->
  true_only_if
    (SourceTransport.is_assignment_at_its_bound
       [integers m tails; integers m heads; numbers m cost; numbers n price; Bool side;
        flags n1 opt; integers n2 chosen; Num total; Num zero])
    (best_assignment T cost side (choice_of chosen) total).
Proof.
  intros Ends Bounded. enter.
  execute using (is_assignment_sound, bounds_idleness_sound, assignment_cost_gives, sum_of_gives).
  do 2 (split; [easy|]). intros other A. replace total with (sum n price).
  now apply (assignment_bound T (routes_are_sound Ends)).
Qed.

Lemma is_hall_set_shows k j inside partner :
  true_only_if
    (SourceTransport.is_hall_set [integers m tails; integers k heads; flags n inside; flags j partner])
    (j = n /\ ends_in_range /\ confined T inside partner).
Proof.
  enter. execute using are_routes_shows.
  eapply by_checking; [|intros All; execute; do 2 (split; [easy|]); exact All].
  intros a Ha. destruct Shown as [Tails Heads].
  specialize (Tails a Ha). specialize (Heads a Ha). cbv beta in *.
  execute; cbn; split; congruence.
Qed.

Lemma outweighs_shows n1 amount n2 inside partner :
  true_only_if
    (SourceTransport.outweighs
       [numbers n1 amount; flags n2 opt; flags n inside; flags n partner; Num zero])
    (obliged T inside amount /\ zero < sum n (fun v => excess_at inside partner v (amount v))).
Proof.
  enter. execute.
  apply (by_updating SourceTransport._excess Num (fun i t =>
    t = sum i (fun v => excess_at inside partner v (amount v)) /\
    all_below i (fun v => zero <= amount v /\ (inside v = true -> opt v = false)))).
  - execute. split; [easy|]. intros v Hv. lia.
  - intros v t Hv [-> Earlier]. execute; try congruence.
    all: split; [cbn [sum]; set (before := sum v _); unfold excess_at;
                 destruct (inside v), (partner v); try congruence; cbn; group|].
    all: intros w Hw; destruct (Nat.eq_dec w v) as [->|]; [split; congruence|apply Earlier; lia].
  - intros t [-> All]. now execute.
Qed.
End CheckTransport.
