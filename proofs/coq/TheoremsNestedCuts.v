(** The theorem of nested_cuts.py. Nothing is assumed of any argument. *)
Require Export Arguments SpecNestedCuts.
Require Import CheckNestedCuts.
Require SourceNestedCuts.

Theorem nested_cuts_are_sound {G : ordered_group} {M : product G} {R : ordered_ring G M} L N
    a slope b knot gaps constant c rate d ranks e bends f flow :
  true_only_if
    (SourceNestedCuts.are_nested_cuts
       [any_net L N; numbers a slope; numbers b knot; numbers gaps constant; numbers c rate;
        integers d ranks; integers e bends; numbers f flow])
    (in_shape L N /\
     forall gap point, (gap < gaps)%nat -> knot gap <= point -> point <= knot (S gap) ->
       least_cut N slope point (fun v => (Z.to_nat (ranks v) <=? gap)%nat)
                 (constant gap + rate gap * point)).
Proof. by_shape No W; [enter; now execute using No|now apply are_nested_cuts_sound]. Qed.
