(** Rules for reasoning about programs, each derived from Python.v, and tactics that apply them.

    [execute] runs a function on symbolic arguments, splitting at each test. It stops at a loop,
    where the proof gives an invariant, and at the facts that the code has to establish. *)
Require Export Lia ZifyBool Arguments.

Section Rules.
Context {G : ordered_group} {M : product G}.
Implicit Types (Q R : value -> Prop) (K : scope -> Prop).

Definition yields (result : option value) Q := match result with Some v => Q v | None => False end.
Definition gives s e Q := yields (eval s e) Q.
Definition ends o K R := match o with Next s => K s | Returned v => R v | Stuck => False end.

(** From the scope s, the statement goes on in a scope that meets K, or returns a value that
    meets R. *)
Definition runs s p K R := ends (exec p s) K R.
Definition iterates s x count body K R :=
  ends (loop (fun i s => exec body (assign s x (Int (Z.of_nat i)))) count s) K R.
Definition branch v (yes no : Prop) :=
  match v with Bool b => (b = true -> yes) /\ (b = false -> no) | _ => False end.
Definition verdict (claim : Prop) v := branch v claim True.
Definition counting v (P : nat -> Prop) := match v with Int n => P (Z.to_nat n) | _ => False end.

Lemma yields_some v result Q : result = Some v -> Q v -> yields result Q.
Proof. now intros ->. Qed.

Lemma yields_bind result k Q : yields result (fun v => yields (k v) Q) -> yields (bind result k) Q.
Proof. now destruct result. Qed.

Lemma yields_weaken result Q R : yields result Q -> (forall v, Q v -> R v) -> yields result R.
Proof. destruct result; cbn; auto. Qed.

(** * Expressions *)

Lemma gives_constant s v Q : Q v -> gives s (Constant v) Q.
Proof. easy. Qed.

Lemma gives_name v s x Q : lookup s x = Some v -> Q v -> gives s (Name x) Q.
Proof. unfold gives; cbn. now intros ->. Qed.

Lemma gives_attribute s e name Q :
  gives s e (fun v => yields (attribute v name) Q) -> gives s (Attribute e name) Q.
Proof. apply yields_bind. Qed.

Lemma gives_len s e Q : gives s e (fun v => yields (len v) Q) -> gives s (Len e) Q.
Proof. apply yields_bind. Qed.

Lemma gives_subscript s e index Q :
  gives s e (fun v => gives s index (fun i => yields (item v i) Q)) ->
  gives s (Subscript e index) Q.
Proof. unfold gives; cbn. now destruct (eval s e), (eval s index). Qed.

Lemma gives_binary s op a b Q :
  gives s a (fun v => gives s b (fun w => yields (binary op v w) Q)) -> gives s (Binary op a b) Q.
Proof. unfold gives; cbn. now destruct (eval s a), (eval s b). Qed.

Ltac by_the_truth_of s e :=
  unfold runs, gives; cbn; destruct (eval s e) as [[[]| | | | |]|]; cbn; tauto.

Lemma gives_not s e Q :
  gives s e (fun v => branch v (Q (Bool false)) (Q (Bool true))) -> gives s (Not e) Q.
Proof. by_the_truth_of s e. Qed.

Lemma gives_and s a b Q :
  gives s a (fun v => branch v (gives s b Q) (Q (Bool false))) -> gives s (And a b) Q.
Proof. by_the_truth_of s a. Qed.

Lemma gives_or s a b Q :
  gives s a (fun v => branch v (Q (Bool true)) (gives s b Q)) -> gives s (Or a b) Q.
Proof. by_the_truth_of s a. Qed.

Fixpoint give_all s arguments (P : list value -> Prop) :=
  match arguments with
  | [] => P []
  | e :: rest =>
      gives s e (fun v => yields (shared v) (fun v => give_all s rest (fun vs => P (v :: vs))))
  end.

Lemma gives_call s f arguments Q :
  give_all s arguments (fun vs => yields (f vs) Q) -> gives s (Call f arguments) Q.
Proof.
  unfold gives; cbn. revert f. induction arguments as [|e rest IH]; intros f; cbn; [easy|].
  unfold gives. destruct (eval s e) as [v|]; cbn; [|easy].
  destruct (shared v) as [w|]; cbn; [|easy].
  intros H%(IH (fun vs => f (w :: vs))). now destruct all_shared.
Qed.

Lemma position_in_range size z i :
  z = Z.of_nat i -> (i < size)%nat -> position size (Int z) = Some i.
Proof.
  intros -> Hi. cbn. rewrite Nat2Z.id.
  destruct (Z.leb_spec 0 (Z.of_nat i)), (Z.ltb_spec (Z.of_nat i) (Z.of_nat size)); easy || lia.
Qed.

Lemma yields_item i size entry z Q :
  z = Z.of_nat i -> (i < size)%nat -> Q (entry i) -> yields (item (Column size entry) (Int z)) Q.
Proof. intros E Hi. unfold item. now rewrite (position_in_range _ _ _ E Hi). Qed.

Lemma yields_fresh_item i size entry z Q :
  z = Z.of_nat i -> (i < size)%nat -> Q (Num (entry i)) ->
  yields (item (Fresh size entry) (Int z)) Q.
Proof. intros E Hi. unfold item. now rewrite (position_in_range _ _ _ E Hi). Qed.

Lemma yields_with_item i size entry z x Q :
  z = Z.of_nat i -> (i < size)%nat -> Q (Fresh size (fun j => if i =? j then x else entry j)) ->
  yields (with_item (Fresh size entry) (Int z) (Num x)) Q.
Proof. intros E Hi. unfold with_item. now rewrite (position_in_range _ _ _ E Hi). Qed.

Lemma yields_power a b Q : (0 <= b)%Z -> Q (Int (a ^ b)) -> yields (binary Pow (Int a) (Int b)) Q.
Proof. cbn. destruct (Z.ltb_spec b 0); [lia|easy]. Qed.

Lemma yields_multiple k x Q :
  Q (Num (n_times k x)) -> yields (binary Mult (Int (Z.of_nat k)) (Num x)) Q.
Proof. cbn. rewrite Nat2Z.id. destruct (Z.ltb_spec (Z.of_nat k) 0); [lia|easy]. Qed.

Lemma branch_true (yes no : Prop) : yes -> branch (Bool true) yes no.
Proof. easy. Qed.

Lemma branch_false (yes no : Prop) : no -> branch (Bool false) yes no.
Proof. easy. Qed.

(** * Statements *)

Lemma runs_pass s K R : K s -> runs s Pass K R.
Proof. easy. Qed.

Lemma runs_then s first second K R :
  runs s first (fun t => runs t second K R) R -> runs s (Then first second) K R.
Proof. unfold runs; cbn. now destruct (exec first s). Qed.

Lemma runs_assign s x e K R :
  gives s e (fun v => yields (shared v) (fun v => K (assign s x v))) -> runs s (Assign x e) K R.
Proof.
  unfold runs, gives; cbn. destruct (eval s e) as [v|]; cbn; [now destruct (shared v)|easy].
Qed.

Lemma runs_assign_list s x e count K R :
  gives s e (fun v => gives s count (fun n => yields (repeated v n) (fun v => K (assign s x v)))) ->
  runs s (AssignList x e count) K R.
Proof.
  unfold runs, gives; cbn. destruct (eval s e), (eval s count); cbn; try easy.
  all: now destruct repeated.
Qed.

Lemma runs_assign_item s x index e K R :
  gives s e (fun new => yields (lookup s x) (fun v => gives s index (fun i =>
    yields (with_item v i new) (fun v => K (assign s x v))))) ->
  runs s (AssignItem x index e) K R.
Proof.
  unfold runs, gives; cbn. destruct (eval s e), (lookup s x), (eval s index); cbn; try easy.
  all: now destruct with_item.
Qed.

Lemma runs_if s test body orelse K R :
  gives s test (fun v => branch v (runs s body K R) (runs s orelse K R)) ->
  runs s (If test body orelse) K R.
Proof. by_the_truth_of s test. Qed.

Lemma runs_return s e K R : gives s e (fun v => R (frozen v)) -> runs s (Return e) K R.
Proof. unfold runs, gives; cbn. now destruct (eval s e). Qed.

Lemma runs_for s x count body K R :
  gives s count (fun v => counting v (fun n => iterates s x n body K R)) ->
  runs s (For x count body) K R.
Proof. unfold runs, gives; cbn. now destruct (eval s count) as [[]|]. Qed.

(** * Loops *)

Lemma by_invariant (I : nat -> scope -> Prop) s x count body K R :
  I O s ->
  (forall i t, (i < count)%nat -> I i t ->
    runs (assign t x (Int (Z.of_nat i))) body (fun u => I (S i) (restricted t u)) R) ->
  (forall t, I count t -> K t) ->
  iterates s x count body K R.
Proof.
  intros Start Round Finish. enough (H : iterates s x count body (I count) R).
  { unfold iterates in *. destruct loop; cbn in *; auto. }
  clear Finish. unfold iterates. induction count as [|i IH]; cbn; [easy|].
  specialize (IH ltac:(auto)). destruct loop as [t| |]; cbn in *; try easy.
  specialize (Round i t ltac:(lia) IH). unfold runs in Round. now destruct exec.
Qed.

(** A loop that changes nothing, and goes past round i only if [P i]. *)
Lemma by_checking (P : nat -> Prop) s x count body K R :
  (forall i, (i < count)%nat ->
    runs (assign s x (Int (Z.of_nat i))) body (fun t => restricted s t = s /\ P i) R) ->
  (all_below count P -> K s) ->
  iterates s x count body K R.
Proof.
  intros Round Finish. apply (by_invariant (fun i t => t = s /\ all_below i P)).
  - split; [easy|]. intros i Hi; lia.
  - intros i t Hi [-> Earlier]. specialize (Round i Hi). unfold runs in *.
    destruct exec; cbn in *; try easy. split; [easy|]. intros j Hj.
    destruct (Nat.eq_dec j i) as [->|]; [easy|]. apply Earlier; lia.
  - intros t [-> All]. auto.
Qed.

(** A loop that changes one variable. Before round i it holds [wrap a], for some a with [I i a]. *)
Lemma by_updating {A} name (wrap : A -> value) (I : nat -> A -> Prop) s x count body K R :
  let holding a := assign s name (wrap a) in
  (exists a, s = holding a /\ I O a) ->
  (forall i a, (i < count)%nat -> I i a ->
    runs (assign (holding a) x (Int (Z.of_nat i))) body
      (fun t => exists b, restricted (holding a) t = holding b /\ I (S i) b) R) ->
  (forall a, I count a -> K (holding a)) ->
  iterates s x count body K R.
Proof.
  intros holding Start Round Finish.
  apply (by_invariant (fun i t => exists a, t = holding a /\ I i a)); [easy| |].
  - intros i t Hi (a & -> & Ha). auto.
  - intros t (a & -> & Ha). auto.
Qed.

(** * Calls *)

Lemma yields_def parameters body arguments Q :
  length parameters = length arguments ->
  runs (combine parameters arguments) body (fun _ => False) Q ->
  yields (def parameters body arguments) Q.
Proof. unfold def, runs. intros ->. rewrite Nat.eqb_refl. now destruct exec. Qed.

Lemma from_verdict result claim : yields result (verdict claim) -> true_only_if result claim.
Proof. unfold true_only_if. destruct result as [[[]| | | | |]|]; cbn; tauto. Qed.

Lemma by_verdict result (claim : Prop) Q :
  true_only_if result claim -> (claim -> Q (Bool true)) -> Q (Bool false) -> yields result Q.
Proof. intros [->|[-> H]]; cbn; auto. Qed.

Lemma true_only_if_weaken result (P claim : Prop) :
  true_only_if result P -> (P -> claim) -> true_only_if result claim.
Proof. unfold true_only_if. tauto. Qed.

Lemma tail_is_node N a : well_formed N -> (a < arcs N)%nat -> (tail N a < nodes N)%nat.
Proof. intros W Ha. now apply W. Qed.

Lemma head_is_node N a : well_formed N -> (a < arcs N)%nat -> (head N a < nodes N)%nat.
Proof. intros W Ha. now apply W. Qed.

Lemma ltb_true a b : ltb a b = true -> a < b.
Proof. intros H L%ltb_false. congruence. Qed.
End Rules.

(** * Tactics *)

(** Turns the outcome of a test into the fact that it shows. *)
Ltac learn H :=
  lazymatch type of H with
  | negb _ = true => apply negb_true_iff in H; learn H
  | negb _ = false => apply negb_false_iff in H; learn H
  | ltb _ _ = true => apply ltb_true in H
  | ltb _ _ = false => apply -> ltb_false in H
  | eqb _ _ = true => apply -> eqb_true in H
  | (_ <? _)%Z = true => apply Z.ltb_lt in H
  | (_ <? _)%Z = false => apply Z.ltb_ge in H
  | (Z.of_nat ?size =? Z.of_nat _)%Z = true =>
      apply Z.eqb_eq, Nat2Z.inj in H; try (is_var size; subst size)
  | (_ =? _)%Z = true => apply Z.eqb_eq in H
  | (_ =? _)%Z = false => apply Z.eqb_neq in H
  | _ => idtac
  end.

Ltac routine :=
  first [assumption | reflexivity | lia
        | apply tail_is_node + apply head_is_node; assumption || lia].

Ltac as_position z :=
  lazymatch z with
  | Z.of_nat ?i => i
  | (Z.of_nat ?i + 1)%Z => constr:(S i)
  | 0%Z => constr:(O)
  | 1%Z => constr:(1%nat)
  | _ => constr:(Z.to_nat z)
  end.

(** [lookup] and [assign], worked out without spelling out the names, to keep the goals small. *)
Ltac looked_up s x :=
  lazymatch s with (x, ?v) :: _ => v | _ :: ?rest => looked_up rest x end.
Ltac assigned s x v :=
  lazymatch s with
  | [] => constr:([(x, v)])
  | (x, _) :: ?rest => constr:((x, v) :: rest)
  | ?first :: ?rest => let later := assigned rest x v in constr:(first :: later)
  end.
Ltac computed s :=
  lazymatch s with
  | assign ?before ?x ?v => let earlier := computed before in assigned earlier x v
  | _ => eval cbv [combine] in s
  end.

Ltac expression_step s e :=
  lazymatch e with
  | Constant _ => apply gives_constant
  | Name ?x => let v := looked_up s x in apply (gives_name v); [reflexivity|]
  | Attribute _ _ => apply gives_attribute
  | Subscript _ _ => apply gives_subscript
  | Len _ => apply gives_len
  | Not _ => apply gives_not
  | And _ _ => apply gives_and
  | Or _ _ => apply gives_or
  | Binary _ _ _ => apply gives_binary
  | Call _ _ => apply gives_call; cbv [give_all]
  end.

Ltac statement_step before p K R :=
  let s := computed before in
  change (runs s p K R);
  lazymatch p with
  | Pass => apply runs_pass
  | Then _ _ => apply runs_then
  | Assign _ _ => apply runs_assign
  | AssignList _ _ _ => apply runs_assign_list
  | AssignItem _ _ _ => apply runs_assign_item
  | If _ _ _ => apply runs_if
  | For _ _ _ => apply runs_for
  | Return _ => apply runs_return; cbv [frozen]
  end.

Ltac operation_step result :=
  let indexing rule z := let i := as_position z in apply (rule _ i); [try routine ..|] in
  let continue_with r := lazymatch r with Some ?v => apply (yields_some v); [reflexivity|] end in
  lazymatch result with
  | item (Column _ _) (Int ?z) => indexing (@yields_item) z
  | item (Fresh _ _) (Int ?z) => indexing (@yields_fresh_item) z
  | with_item _ (Int ?z) _ => indexing (@yields_with_item) z
  | binary Pow _ _ => apply yields_power; [try routine|]
  | binary Mult (Int _) (Num _) => apply yields_multiple
  | shared ?v => continue_with (Some v)
  | lookup ?s ?x => let v := looked_up s x in continue_with (Some v)
  | attribute ?v ?name =>
      let text := eval red in name in
      let r :=
        eval cbv [attribute net any_net columns lookup String.eqb Ascii.eqb Bool.eqb]
        in (attribute v text) in
      continue_with r
  | _ => let r := eval cbv [binary len repeated] in result in continue_with r
  end.

Ltac step :=
  cbv beta iota;
  lazymatch goal with
  | |- True => exact I
  | |- gives ?s ?e _ => expression_step s e
  | |- runs ?s ?p ?K ?R => statement_step s p K R
  | |- yields ?result _ => operation_step result
  | |- verdict ?claim ?v => change (branch v claim True)
  | |- branch (Bool true) _ _ => apply branch_true
  | |- branch (Bool false) _ _ => apply branch_false
  | |- branch (Bool _) _ _ => let H := fresh "Test" in split; intros H; learn H
  | |- counting (Int ?n) ?P => change (P (Z.to_nat n)); rewrite ?Nat2Z.id
  | |- @eq scope _ _ /\ _ => split; [reflexivity|]
  | |- @eq (list _) _ _ /\ _ => split; [reflexivity|]
  | |- exists _, ?after = assign _ ?x _ /\ _ =>
      let last := lazymatch after with restricted _ ?t => t | _ => after end in
      let s := computed last in
      let v := looked_up s x in
      lazymatch v with _ ?a => exists a; split; [reflexivity|] end
  end.

(** Brings in what a call has shown, and makes use of a length that it has confirmed. *)
Ltac unpack :=
  let Shown := fresh "Shown" in
  lazymatch goal with |- _ = _ /\ _ -> _ => intros [-> Shown] | _ => intros Shown end.

(** Steps over a call, by what one of the [lemmas] says of it. *)
Ltac call lemmas :=
  lazymatch lemmas with
  | (?others, ?last) => first [call last | call others]
  | ?lemma =>
      let f := lazymatch goal with |- yields (?f _) _ => f end in
      lazymatch type of lemma with context [f] => idtac end;
      first
        [ eapply by_verdict; [simple apply lemma; routine|unpack|]
        | eapply yields_weaken; [simple apply lemma; routine|]; cbv beta;
          first [intros ? -> | intros ? (? & -> & ?)] ]
  end.

Tactic Notation "execute" := repeat step; cbv beta iota.
Tactic Notation "execute" "using" constr(lemmas) :=
  repeat first [step | call lemmas]; cbv beta iota.

(** Begins a proof about a function. *)
Ltac enter := try apply from_verdict; apply yields_def; [reflexivity|].
