(** The theorems about global_cut.py. Nothing is assumed of the graph or the witness. *)
Require Export Arguments SpecGlobalCut.
Require Import CheckGlobalCut.
Require SourceGlobalCut.

Section AnyOrderedGroup.
Context {G : ordered_group} {M : product G} (L : lengths) (N : network).

Theorem global_cut_is_sound n side value root k steps l amounts :
  true_only_if
    (SourceGlobalCut.is_global_cut
      [any_net L N; flags n side; Num value; Int root; integers k steps; numbers l amounts])
    (in_shape L N /\ global_minimum_cut N side value).
Proof. by_shape No W; [enter; now execute using No|now apply is_global_cut_sound]. Qed.

Theorem inseparable_is_sound n side j order k places l links :
  true_only_if
    (SourceGlobalCut.is_inseparable
      [any_net L N; flags n side; integers j order; integers k places; integers l links])
    (in_shape L N /\ inseparable N side).
Proof. by_shape No W; [enter; now execute using No|now apply is_inseparable_sound]. Qed.
End AnyOrderedGroup.
