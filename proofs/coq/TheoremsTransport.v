(** The theorems of transport and assignment. Nothing is assumed of the tableau or the witness.

    Each claim takes two calls, and the second is made only if the first returns True. *)
Require Export Arguments SpecTransport.
Require Import CheckTransport.
Require SourceTransport.

Section AnyOrderedGroup.
Context {G : ordered_group} {M : product G}.

(** Python's [first and second]. *)
Definition and_then (first second : option value) :=
  match first with Some (Bool true) => second | _ => first end.

Lemma in_turn {first second} {shown claim : Prop} : true_only_if first shown ->
  (shown -> true_only_if second claim) -> true_only_if (and_then first second) claim.
Proof. intros [->|[-> H]] Second; [now left|auto]. Qed.

Theorem assignment_is_sound m tails m1 heads m2 cost n price maximize n1 optional n2 chosen total :
  true_only_if
    (and_then
      (SourceTransport.bounds_every_route
        [integers m tails; integers m1 heads; numbers m2 cost; numbers n price; Bool maximize])
      (SourceTransport.is_assignment_at_its_bound
        [integers m tails; integers m1 heads; numbers m2 cost; numbers n price; Bool maximize;
         flags n1 optional; integers n2 chosen; Num total; Num zero]))
    (best_assignment (tableau_of n optional m tails heads) cost maximize (choice_of chosen) total).
Proof.
  apply (in_turn (bounds_every_route_shows n m tails heads optional m1 m2 cost price maximize)).
  intros (-> & -> & Ends & Bounded). now apply is_assignment_at_its_bound_sound.
Qed.

Theorem no_assignment_is_sound m tails m1 heads n inside n1 partner n2 unit n3 optional :
  true_only_if
    (and_then
      (SourceTransport.is_hall_set
        [integers m tails; integers m1 heads; flags n inside; flags n1 partner])
      (SourceTransport.outweighs
        [numbers n2 (fun _ => unit); flags n3 optional; flags n inside; flags n1 partner; Num zero]))
    (forall route_of, ~ assigns (tableau_of n optional m tails heads) route_of).
Proof.
  apply (in_turn (is_hall_set_shows n m tails heads optional m1 n1 inside partner)).
  intros (-> & Ends & Confined).
  apply (true_only_if_weaken _ _ _
    (outweighs_shows n m tails heads optional n2 (fun _ => unit) n3 inside partner)).
  intros [Obliged Excess] r. eapply no_assignment; eauto using routes_are_sound.
Qed.

Context {R : ordered_ring G M}.

Theorem transport_is_sound m tails m1 heads m2 cost n price maximize
    n1 amount n2 optional size used size1 shipped total :
  true_only_if
    (and_then
      (SourceTransport.bounds_every_route
        [integers m tails; integers m1 heads; numbers m2 cost; numbers n price; Bool maximize])
      (SourceTransport.is_plan_at_its_bound
        [integers m tails; integers m1 heads; numbers m2 cost; numbers n price; Bool maximize;
         numbers n1 amount; flags n2 optional; integers size used; numbers size1 shipped;
         Num total; Num zero]))
    (best_plan (tableau_of n optional m tails heads) amount cost maximize
       (plan_of size used shipped) total).
Proof.
  apply (in_turn (bounds_every_route_shows n m tails heads optional m1 m2 cost price maximize)).
  intros (-> & -> & Ends & Bounded). now apply is_plan_at_its_bound_sound.
Qed.

Theorem no_transport_is_sound m tails m1 heads n inside n1 partner n2 amount n3 optional :
  true_only_if
    (and_then
      (SourceTransport.is_hall_set
        [integers m tails; integers m1 heads; flags n inside; flags n1 partner])
      (SourceTransport.outweighs
        [numbers n2 amount; flags n3 optional; flags n inside; flags n1 partner; Num zero]))
    (forall P, ~ meets (tableau_of n optional m tails heads) amount P).
Proof.
  apply (in_turn (is_hall_set_shows n m tails heads optional m1 n1 inside partner)).
  intros (-> & Ends & Confined).
  apply (true_only_if_weaken _ _ _
    (outweighs_shows n m tails heads optional n2 amount n3 inside partner)).
  intros [Obliged Excess] P. eapply no_plan; eauto using routes_are_sound.
Qed.
End AnyOrderedGroup.
