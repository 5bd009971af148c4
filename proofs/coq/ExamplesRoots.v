(** The functions of roots.py are run on examples, and each claim is concluded from its theorem. *)
Require Import Lia TheoremsRoots Instances.
Require SourceRoots.

Section InAnyRing.
Context {G : ordered_group} {M : product G} {R : ordered_ring G M} (Nontrivial : zero < one).
Let among (list : list Z) i := nth i list 0%Z.

(** √2 + √3 - √10 is about -0.016. *)
Example a_negative_sum a b c : is_root 2 2 a -> is_root 2 3 b -> is_root 2 10 c ->
  combination 3 (among [1; 1; -1]%Z) (fun i => nth i [a; b; c] zero) < zero.
Proof.
  intros A B C.
  destruct (sign_is_sound Nontrivial 3 (among [1; 1; -1]%Z) (fun _ => 2%Z) (among [2; 3; 10]%Z)
    (among [1414; 1732; 3162]%Z) (among [1415; 1733; 3163]%Z) (fun i => nth i [a; b; c] zero))
    with (m := 3) (unit := 1000%Z) as (answer & Result & Sign).
  - intros [|[|[|i]]] Hi; easy || lia.
  - vm_compute in Result. injection Result as <-. now destruct Sign as [|[[]|[[]|[]]]].
Qed.

(** 100 times the cube root of 2, times -3, is at most -375. *)
Example an_upper_bound a : is_root 3 2 a ->
  integer 100 * combination 1 (fun _ => (-3)%Z) (fun _ => a) <= integer (-375).
Proof.
  intros A.
  destruct (bound_is_sound Nontrivial 1 (fun _ => (-3)%Z) (fun _ => 3%Z) (fun _ => 2%Z)
    (fun _ => 125%Z) (fun _ => 126%Z) (fun _ => a)) with (unit := 100%Z) (is_upper := true)
    as (z & Result & Bound); [now intros i Hi|intros i Hi; now vm_compute|].
  vm_compute in Result. now injection Result as <-.
Qed.

(** √6 √10 = 2 √15. *)
Example a_product x y z : is_root 2 6 x -> is_root 2 10 y -> is_root 2 15 z ->
  zero < integer 1 /\ integer 1 * (x * y) = integer 2 * z.
Proof.
  intros X Y Z.
  now destruct (product_is_sound Nontrivial 2 6 1 2 10 1 2 1 2 15 1 x y z X Y Z) as [No|[_ Yes]].
Qed.
End InAnyRing.

(** The hypotheses can be met: the integers are such a ring, and 3 is a cube root of 27. *)
Example a_ring_with_a_root : zero < one /\ is_root 3 27 3%Z.
Proof. repeat split; now vm_compute. Qed.
