(** The theorem of cut_tree.py. Nothing is assumed of any argument. *)
Require Export Arguments SpecCutTree.
Require Import CheckCutTree.
Require SourceCutTree.

Theorem cut_tree_is_sound {G : ordered_group} {M : product G} L N
    a parents b weight c is_finite d inside value has_value
    e ranks f spans g is_upward h starts i used j amounts :
  true_only_if
    (SourceCutTree.is_cut_tree
       [any_net L N; integers a parents; numbers b weight; flags c is_finite;
        flags d inside; Num value; Bool has_value; integers e ranks; integers f spans;
        flags g is_upward; integers h starts; integers i used; numbers j amounts])
    (in_shape L N /\ cut_tree N (fun v => Z.to_nat (parents v)) is_finite weight /\
     least_of_all N inside has_value value).
Proof. by_shape No W; [enter; now execute using No|now apply is_cut_tree_sound]. Qed.
