(** The theorems for matching, closure and densest subgraph. SpecSets.v says what they claim.
    Each n1, n2, ... is the length of a column, and may be any at all. *)
Require Export Arguments SpecSets.
Require Import CheckMatching CheckClosure CheckDensity.
Require SourceMatching SourceClosure SourceDensity.

Section AnyOrderedGroup.
Context {G : ordered_group} {M : product G} (L : lengths) (N : network).

Theorem matching_is_sound k n1 left n2 right n3 cover n4 left_side n5 left_hall n6 right_side
    n7 right_hall n8 place n9 via n10 left_partners n11 right_partners :
  true_only_if
    (SourceMatching.is_maximum_matching
       [any_net L N; Int (Z.of_nat k); naturals n1 left; naturals n2 right; flags n3 cover;
        flags n4 left_side; flags n5 left_hall; flags n6 right_side; flags n7 right_hall;
        integers n8 place; integers n9 via; flags n10 left_partners; flags n11 right_partners])
    (in_shape L N /\ maximum_matching N k left right /\
     vertex_cover N cover /\ size_of N cover = k /\
     hall_set N (tail N) (head N) left_side k left_hall /\
     hall_set N (head N) (tail N) right_side k right_hall).
Proof.
  by_shape No W; [enter; now execute using No|]. assert (Turned := turned_ends N W). enter.
  execute using (is_well_formed_returns N, is_matching_sound N W, is_cover_sound N W,
                 is_hall_set_sound N).
  match goal with H : vertex_cover _ _ /\ _ |- _ => destruct H as [Cover Size] end.
  split; [|easy]. split; [easy|]. intros j l r. rewrite <- Size. now apply cover_bounds_matching.
Qed.

Theorem closure_is_sound n1 flow n2 inside value n3 rank n4 via :
  true_only_if
    (SourceClosure.is_best_closure
       [any_net L N; numbers n1 flow; flags n2 inside; Num value; integers n3 rank; integers n4 via])
    (in_shape L N /\ smallest_best_closure N inside value).
Proof. by_shape No W; [enter; now execute using No|now apply is_best_closure_sound]. Qed.

Theorem densest_is_sound n1 inside k weight n2 shares n3 rank n4 via :
  true_only_if
    (SourceDensity.is_densest
       [any_net L N; flags n1 inside; Int (Z.of_nat k); Num weight; numbers n2 shares;
        integers n3 rank; integers n4 via])
    (in_shape L N /\ largest_densest N inside k weight).
Proof. by_shape No W; [enter; now execute using No|now apply is_densest_sound]. Qed.
End AnyOrderedGroup.
